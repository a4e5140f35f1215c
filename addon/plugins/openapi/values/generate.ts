import { setOwn, type Attrs } from '../../../support/objects';
import { fieldKey, type Faker, type Random } from '../../../values/random';
import { isValid } from '../schemas/is-valid';
import { ANYTHING, NOTHING, type Schema } from '../schemas/schema';
import { schemaOfOther, shapeOf, variantsOf, type Shape } from '../schemas/shape';
import { validAmong } from '../schemas/validate';
import { numbersFor } from './numbers';
import { stringsFor } from './strings';

/** Where a value is going. */
export interface Slot {
  /** The name of the field, and of the object that has it. */
  name: string;
  owner?: string;
}

interface Position extends Slot {
  /** The containers that are being built around the value. */
  around: unknown[];
  /** Set to build only what is required. */
  isSparse?: boolean;
}

/** Past these, only what is required is built. */
const FULL_DEPTH = 5;
const FULL_VALUES = 1500;
/** Past these, a schema is taken to require values without end, and gets null. */
export const MAX_GENERATED_DEPTH = 40;
export const MAX_GENERATED_VALUES = 20_000;
const ATTEMPTS = 4;

const identityOf = (shape: Shape): unknown => shape.name ?? shape;

/** A value fits every branch that requires nothing, unless it has a wrong value for each other one. */
function nullsOfRivals(own: Shape, variants: Shape[]): Attrs {
  const names = variants.flatMap(({ properties }) => {
    const foreign = [...properties].find(
      ([name, schema]) => !own.properties.has(name) && !isValid(null, schema),
    );
    return foreign ? [foreign[0]] : [];
  });
  return Object.fromEntries(names.map((name) => [name, null]));
}

class ValueBuilder {
  declare private faker: Faker;
  declare private onField?: (field: string) => void;
  private count = 0;

  constructor(faker: Faker, onField?: (field: string) => void) {
    this.onField = onField;
    this.faker = faker;
  }

  /** The first candidate that is valid. For a schema that none fits, the first of them all. */
  build(schema: Schema, at: Position): unknown {
    this.count++;
    if (this.isSpent || at.around.length > MAX_GENERATED_DEPTH) return null;
    const shape = shapeOf(schema);
    if (this.isRepeat(schema, at) && isValid(null, schema)) return null;
    const needsNoCheck = shape.isSimple && (shape.type === 'object' || shape.type === 'array');
    let first: unknown;
    for (const candidate of this.candidates(shape, schema, at)) {
      if (needsNoCheck || isValid(candidate, schema)) return candidate;
      first ??= candidate;
      if (this.isSpent) break;
    }
    const [fallback = first ?? null] = validAmong([...shape.examples, null], schema);
    return fallback;
  }

  private get isSpent(): boolean {
    return this.count > MAX_GENERATED_VALUES;
  }

  private isRepeat(schema: Schema, { around }: Position): boolean {
    return around.includes(identityOf(shapeOf(schema)));
  }

  private *candidates(shape: Shape, schema: Schema, at: Position): Generator<unknown> {
    const { faker } = this;
    const { type, rules } = shape;
    const field = fieldKey(at.owner, at.name);
    const given = [...shape.examples, rules.default].filter((each) => each != null);
    const examples = (): unknown[] => (given.length > 0 ? validAmong(given, schema) : []);

    if (rules.enum) yield* faker.helpers.shuffle(rules.enum).filter((each) => each !== null);
    else if (shape.unions.length > 0) {
      // In a cycle, the order is fixed so that a branch which leaves it comes first.
      const variants = faker.helpers.shuffle([...variantsOf(shape)]);
      const repeats = (variant: Shape): number => Number(at.around.includes(identityOf(variant)));
      variants.sort((a, b) => repeats(a) - repeats(b));
      const inside = { ...at, around: [...at.around, identityOf(shape)] };
      for (const variant of variants) yield* this.candidates(variant, schema, inside);
      for (const variant of variants) {
        if (variant.type === 'object')
          yield { ...nullsOfRivals(variant, variants), ...this.object(variant, inside) };
      }
    } else if (type === 'object' || type === 'array') {
      const isFreeForm = type === 'object' && shape.properties.size === 0;
      if (isFreeForm) yield* examples();
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const isSparse = at.isSparse || attempt % 2 === 1 || this.isRepeatOrDeep(shape, at);
        const inside = { ...at, isSparse, around: [...at.around, identityOf(shape)] };
        yield type === 'object' ? this.object(shape, inside) : this.array(shape, inside);
      }
    } else if (type === 'boolean') yield* faker.helpers.shuffle([true, false]);
    else if (type === 'number' || type === 'integer') {
      yield* numbersFor(field, type, rules, examples, faker);
    } else yield* stringsFor(field, rules, examples, faker);
  }

  private isRepeatOrDeep(shape: Shape, { around }: Position): boolean {
    const isRepeat = around.slice(0, -1).includes(identityOf(shape));
    return isRepeat || around.length >= FULL_DEPTH || this.count > FULL_VALUES;
  }

  private object(shape: Shape, at: Position): Attrs {
    const { properties, required, others, rules } = shape;
    const { minProperties = 0, maxProperties = Infinity } = rules;
    // A wrapper such as "attributes" says less about its fields than the name of its schema.
    const owner = /^(data|attributes|)$/.test(at.name) ? (shape.name ?? at.owner) : at.name;
    const value: Attrs = {};
    let size = 0;
    const add = (name: string, schema = ANYTHING): void => {
      this.onField?.(fieldKey(owner, name));
      setOwn(value, name, this.build(schema, { ...at, name, owner }));
      size++;
    };

    const optional = [...properties].filter(([name, schema]) => {
      const isLeftOut = schema === NOTHING || shapeOf(schema).rules.writeOnly;
      return !required.has(name) && !isLeftOut && !this.isRepeat(schema, at);
    });
    const wanted = at.isSparse ? minProperties : maxProperties;
    const chosen = new Map(optional.slice(0, Math.max(0, wanted - required.size)));
    for (const [name, schema] of properties) {
      if (required.has(name) || chosen.has(name)) add(name, schema);
    }
    for (const name of required) if (!properties.has(name)) add(name, schemaOfOther(shape, name));

    const isMap = properties.size === 0 && others && others !== NOTHING && others !== ANYTHING;
    const least = Math.max(minProperties, isMap && !at.isSparse ? Math.min(2, maxProperties) : 0);
    while (size < least && !this.isSpent) {
      const name = this.propertyName(shape);
      add(name, schemaOfOther(shape, name));
    }
    return value;
  }

  private propertyName({ parts }: Shape): string {
    const [pattern] = parts.flatMap((part) => Object.keys(part.patternProperties ?? {}));
    const names = parts.find((part) => part.propertyNames)?.propertyNames ?? { pattern };
    return String(this.build(names, { name: 'tag', around: [] }));
  }

  private array({ items, parts, rules }: Shape, at: Position): unknown[] {
    const { minItems = 0, maxItems = Infinity, uniqueItems } = rules;
    const leading = parts.flatMap((part) => part.prefixItems ?? []);
    const contained = parts.flatMap(({ contains }) =>
      contains ? { allOf: [contains, items] } : [],
    );
    const fixed = [...leading, ...contained];
    const isShort = at.isSparse || fixed.length > 0 || this.isRepeat(items, at);
    const usual = isShort ? fixed.length : this.faker.number.int({ min: 1, max: 3 });
    const length = Math.min(Math.max(usual, minItems), maxItems);

    const list: unknown[] = [];
    const seen = new Set<string>();
    for (let tries = 0; list.length < length && !this.isSpent; tries++) {
      const item = this.build(fixed[list.length] ?? items, at);
      const text = JSON.stringify(item);
      const isNeeded = list.length < Math.max(minItems, fixed.length);
      // One example would otherwise fill the list with copies of itself.
      if (!seen.has(text) || (isNeeded && !uniqueItems)) list.push(item);
      else if (!isNeeded || tries > 20 * length) break;
      seen.add(text);
    }
    return list;
  }
}

/** A value that fits the schema and suits its field. */
export function generate(schema: Schema, slot: Slot, faker: Faker): unknown {
  return new ValueBuilder(faker).build(schema, { ...slot, around: [] });
}

/** A model's record of this number. Each field has its own seed, as it has under GraphQL. */
export function generateRecord(
  schema: Schema,
  model: string,
  number: number,
  random: Random,
): unknown {
  const record = `${model} ${number}`;
  const seeded = new Set<string>();
  const builder = new ValueBuilder(random.about(record), (field) => {
    // A second try, or a second item of a list, must not get the first one's value.
    if (!seeded.has(field)) random.aboutField(record, field);
    seeded.add(field);
  });
  return builder.build(schema, { name: model, around: [] });
}
