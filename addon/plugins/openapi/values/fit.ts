import { getOwn, hasOwn, isObject, setOwn, type Attrs } from '../../../support/objects';
import { fieldKey, type Random } from '../../../values/random';
import { isValid } from '../schemas/is-valid';
import { ANYTHING, NOTHING, type Schema } from '../schemas/schema';
import { schemaOfOther, shapeOf, variantsOf, type Shape } from '../schemas/shape';
import { generate, type Slot } from './generate';

export interface Fitting {
  random: Random;
  /** What the value is of. The same subject always has its gaps filled with the same values. */
  subject: string;
  /** Hears of a value that had to give way to a generated one. */
  onMisfit?(name: string, value: unknown): void;
}

/** A part that has been fitted already, and is taken as it is. */
export class Fitted {
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** A value, and what it could be written as. Ids are stored as text, whatever their type. */
function spellingsOf(value: unknown): unknown[] {
  if (value instanceof Date) {
    const text = value.toJSON() ?? '';
    return [text, text.slice(0, 10), Math.floor(value.getTime() / 1000)];
  }
  if (typeof value === 'string') {
    return /^-?\d+(\.\d+)?$/.test(value) ? [value, Number(value)] : [value];
  }
  const isJson = typeof value === 'boolean' || Number.isFinite(value);
  return isJson ? [value, String(value)] : [];
}

class Fitter {
  declare private fitting: Fitting;

  constructor(fitting: Fitting) {
    this.fitting = fitting;
  }

  /** Undefined if nothing of the value can be kept. */
  keep(value: unknown, schema: Schema, slot: Slot): unknown {
    if (value instanceof Fitted) return value.value;
    if (value == null) return isValid(value, schema) ? value : undefined;
    if (typeof value === 'string' && isValid(value, schema)) return value;
    const isContainer = isObject(value) && !(value instanceof Date);
    const kept = isContainer
      ? this.container(value, shapeOf(schema), schema, slot)
      : spellingsOf(value).find((spelling) => isValid(spelling, schema));
    if (kept === undefined) this.fitting.onMisfit?.(slot.name, value);
    return kept;
  }

  keepOrMake(value: unknown, schema: Schema, slot: Slot): unknown {
    const kept = this.keep(value, schema, slot);
    if (kept !== undefined) return kept;
    const { random, subject } = this.fitting;
    return generate(schema, slot, random.aboutField(subject, fieldKey(slot.owner, slot.name)));
  }

  private container(value: Attrs, shape: Shape, schema: Schema, slot: Slot): unknown {
    if (shape.unions.length > 0) return this.inClosestVariant(value, shape, schema, slot);
    const type = Array.isArray(value) ? 'array' : 'object';
    const fitted = Array.isArray(value)
      ? this.array(value, shape, slot)
      : this.object(value, shape, slot);
    const needsNoCheck = shape.isSimple && shape.type === type && shape === shapeOf(schema);
    return needsNoCheck || isValid(fitted, schema) ? fitted : undefined;
  }

  private inClosestVariant(value: Attrs, shape: Shape, schema: Schema, slot: Slot): unknown {
    // Trying a branch is no misfit.
    const quiet = new Fitter({ ...this.fitting, onMisfit: undefined });
    const scoreOf = ({ properties }: Shape): number =>
      [...properties].reduce((score, [name, property]) => {
        if (getOwn(value, name) === undefined) return score;
        return score + (quiet.keep(value[name], property, { name }) === undefined ? -10 : 1);
      }, 0);
    const ranked = variantsOf(shape)
      .map((variant) => ({ variant, score: scoreOf(variant) }))
      .sort((a, b) => b.score - a.score);
    for (const { variant } of ranked) {
      const fitted = quiet.container(value, variant, schema, slot);
      if (fitted !== undefined) return fitted;
    }
    return undefined;
  }

  private array(list: unknown[], { items, parts }: Shape, slot: Slot): unknown[] {
    const leading = parts.flatMap((part) => part.prefixItems ?? []);
    return list.map((item, index) => this.keepOrMake(item, leading[index] ?? items, slot));
  }

  private object(value: Attrs, shape: Shape, { name: owner }: Slot): Attrs {
    const { properties, required } = shape;
    const fitted: Attrs = {};
    const put = (name: string, schema: Schema): void => {
      const given = getOwn(value, name);
      const member = required.has(name)
        ? this.keepOrMake(given, schema, { name, owner })
        : this.keep(given, schema, { name, owner });
      if (member !== undefined) setOwn(fitted, name, member);
    };

    const putIfOther = (name: string): void => {
      if (properties.has(name) || hasOwn(fitted, name)) return;
      // A stored record may hold more than this answer shows, such as a password.
      const isShown = properties.size === 0 || required.has(name);
      const schema = schemaOfOther(shape, name) ?? (isShown ? ANYTHING : NOTHING);
      if (schema !== NOTHING) put(name, schema);
    };

    properties.forEach((schema, name) => {
      if (!shapeOf(schema).rules.writeOnly) put(name, schema);
    });
    Object.keys(value).forEach(putIfOther);
    required.forEach(putIfOther);
    return fitted;
  }
}

/**
 * The value as the schema allows it. What the schema does not know is left out, and what it
 * requires and the value lacks is generated.
 */
export function fit(value: unknown, schema: Schema, name: string, fitting: Fitting): unknown {
  return new Fitter(fitting).keepOrMake(value, schema, { name });
}

/** The value in a spelling that the schema allows, if it has one. */
export function fitScalar(value: unknown, schema: Schema): unknown {
  return (value == null ? [null] : spellingsOf(value)).find((spelling) =>
    isValid(spelling, schema),
  );
}
