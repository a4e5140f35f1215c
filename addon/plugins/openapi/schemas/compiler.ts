import { MAX_DEPTH } from '../../../documents/limits';
import { fail } from '../../../support/errors';
import { cached, getOwn, isObject, type Attrs } from '../../../support/objects';
import { isRef, nameIn, type Refs } from '../document/refs';
import { readKeywords, usablePattern } from './keywords';
import { ANYTHING, defineLazily, NOTHING, NULL, partsOf, type Schema } from './schema';

/** Ties a branch of a union to the values of the discriminator that select it. */
function tagged(branch: Schema, raw: unknown, { discriminator }: Attrs): Schema {
  if (!isRef(raw) || !isObject(discriminator)) return branch;
  const property = String(discriminator.propertyName);
  const name = nameIn(raw.$ref);
  const mapped = Object.entries(Object(discriminator.mapping) as Attrs)
    .filter(([, target]) => nameIn(`#/${target}`) === name)
    .map(([value]) => value);
  const tag: Schema = {};
  defineLazily(tag, 'properties', () => {
    const own = partsOf(branch).flatMap(
      ({ properties = {} }) => getOwn(properties, property) ?? [],
    );
    const listed = own.flatMap(partsOf).find((part) => part.enum)?.enum;
    const isSelfTagged = mapped.length === 0 && listed && !listed.includes(name);
    return isSelfTagged ? {} : { [property]: { enum: mapped.length > 0 ? mapped : [name] } };
  });
  return { name, allOf: [branch, tag] };
}

/** How many schemas may describe one value. A few `allOf`s that repeat each other can name billions. */
export const MAX_COMBINED_SCHEMAS = 10_000;

const SCALARS = ['string', 'integer', 'number', 'boolean'];
const SINGLE = ['additionalProperties', 'unevaluatedProperties', 'propertyNames', 'contains'];

export interface Reading {
  /** A property with this mark is never required: `readOnly` in requests, `writeOnly` in responses. */
  exempt: 'readOnly' | 'writeOnly';
  /** Whether `nullable` adds null to an enum. The specification says no, but authors mean yes. */
  enumsTakeNull: boolean;
}

/** The schemas that are being combined for one value. */
interface Combination {
  /** Those that led to the present one. */
  open: Attrs[];
  count: number;
  whole(): Schema;
}

const isOnlyRef = (raw: unknown): raw is { $ref: string } =>
  isRef(raw) && Object.keys(raw).every((key) => /^(\$ref|description|summary|title)$/.test(key));

function allowNull(schema: Schema, { enumsTakeNull }: Reading): Schema {
  if (schema.allOf || schema.oneOf || schema.anyOf) return { anyOf: [schema, NULL] };
  if (schema.type) schema.type = [...schema.type, 'null'];
  if (schema.enum && enumsTakeNull) schema.enum = [...schema.enum, null];
  return schema;
}

/** Turns the schemas of a document into plain ones, each level when it is first read. */
export class SchemaCompiler {
  declare private refs: Refs;
  declare private reading: Reading;
  private compiled = new Map<unknown, Schema>();

  constructor(refs: Refs, reading: Reading) {
    this.refs = refs;
    this.reading = reading;
  }

  compile(given: unknown): Schema {
    const raw = isOnlyRef(given) ? this.refs.target(given.$ref) : given;
    if (!isObject(raw)) return raw === false ? NOTHING : ANYTHING;
    const schema: Schema = cached(this.compiled, raw, () =>
      this.combine(raw, { open: [], count: 0, whole: () => schema }),
    );
    if (isOnlyRef(given) && schema !== ANYTHING) schema.name ??= nameIn(given.$ref);
    return schema;
  }

  private combine(raw: unknown, combination: Combination): Schema {
    const { open } = combination;
    // A schema that includes itself adds nothing the second time.
    if (!isObject(raw) || open.includes(raw)) return raw === false ? NOTHING : ANYTHING;
    combination.count++;
    if (combination.count > MAX_COMBINED_SCHEMAS || open.length > MAX_DEPTH) {
      const ref = open.find(isRef)?.$ref ?? 'a schema';
      fail('bad-document', `Too many schemas describe one value in ${ref}. Simplify its allOf.`);
    }
    const schema = readKeywords(raw);
    open.push(raw);
    this.addCombinators(schema, raw, combination);
    open.pop();
    if (!SCALARS.includes(raw.type as string)) this.addChildren(schema, raw, combination);
    return raw.nullable === true || raw['x-nullable'] === true
      ? allowNull(schema, this.reading)
      : schema;
  }

  private addCombinators(schema: Schema, raw: Attrs, combination: Combination): void {
    const combine = (part: unknown): Schema => this.combine(part, combination);
    if (Array.isArray(raw.allOf)) schema.allOf = raw.allOf.map(combine);
    if (isRef(raw)) {
      schema.name = nameIn(raw.$ref);
      schema.allOf = [combine(this.refs.target(raw.$ref)), ...(schema.allOf ?? [])];
    }
    for (const keyword of ['oneOf', 'anyOf'] as const) {
      const branches = raw[keyword];
      if (!Array.isArray(branches) || branches.length === 0) continue;
      // A base that lists its subtypes was reached from one of them, so the choice is made.
      if (branches.some((branch) => combination.open.includes(this.refs.follow(branch)))) continue;
      schema[keyword] = branches.map((branch) => tagged(combine(branch), branch, raw));
    }
    for (const keyword of ['not', 'if', 'then', 'else'] as const) {
      if (raw[keyword] !== undefined) schema[keyword] = combine(raw[keyword]);
    }
  }

  private addChildren(schema: Schema, raw: Attrs, { whole }: Combination): void {
    const add = (keyword: string, given: unknown, make: () => unknown): void => {
      if (given !== undefined) defineLazily(schema, keyword, make);
    };
    const compileEach = (map: unknown): [string, Schema][] =>
      Object.entries(this.refs.follow(map)).map(([key, each]) => [key, this.compile(each)]);

    for (const keyword of SINGLE) add(keyword, raw[keyword], () => this.compile(raw[keyword]));
    const isOldTuple = Array.isArray(raw.items);
    const [tuple, rest] = isOldTuple
      ? [raw.items, raw.additionalItems]
      : [raw.prefixItems, raw.items];
    add('items', rest, () => this.compile(rest));
    add('prefixItems', tuple, () => compileEach(tuple).map(([, each]) => each));
    add('properties', raw.properties, () => Object.fromEntries(compileEach(raw.properties)));
    add('patternProperties', raw.patternProperties, () => {
      const entries = compileEach(raw.patternProperties);
      return Object.fromEntries(entries.map(([key, each]) => [usablePattern(key) ?? '$^', each]));
    });
    const { required } = raw;
    if (!Array.isArray(required)) return;
    add('required', required, () => {
      const parts = [schema, ...partsOf(whole())];
      return required.map(String).filter((name) => !this.isExempt(name, parts));
    });
  }

  private isExempt(name: string, parts: Schema[]): boolean {
    return parts.some(({ properties }) => {
      const property = properties && getOwn(properties, name);
      return property && partsOf(property).some((part) => part[this.reading.exempt]);
    });
  }
}
