import { cached, type Attrs } from '../../../support/objects';
import { ANYTHING, NOTHING, partsOf, unionsIn, type Schema } from './schema';

/** What a schema and all its parts say together, for code that builds or reads a value. */
export interface Shape {
  name: string | undefined;
  /** The type to build, declared or implied. Never "null". */
  type: string | undefined;
  /** The keywords without subschemas, each at its tightest. */
  rules: Schema;
  examples: unknown[];
  properties: Map<string, Schema>;
  required: Set<string>;
  /** The schema of undeclared properties, if the document speaks of them. */
  others: Schema | undefined;
  items: Schema;
  parts: Schema[];
  /** The unions in which no branch is chosen yet. */
  unions: Schema[][];
  /** Whether a container is valid as soon as its members are valid and the required ones there. */
  isSimple: boolean;
}

const LOWER = ['minLength', 'minimum', 'exclusiveMinimum', 'minItems', 'minProperties'] as const;
const UPPER = ['maxLength', 'maximum', 'exclusiveMaximum', 'maxItems', 'maxProperties'] as const;
const FIRST = [
  ...['format', 'pattern', 'multipleOf', 'uniqueItems', 'default', 'readOnly', 'writeOnly'],
  ...['xml', 'enum'],
] as const;
const ACROSS_MEMBERS =
  /^((min|max)(Items|Properties)|uniqueItems|contains|prefixItems|enum|not|if|(pattern|unevaluated)Properties|propertyNames|dependentRequired)$/;

const shapes = new WeakMap<Schema, Shape>();
const variants = new WeakMap<Shape, Shape[]>();
const allProperties = new WeakMap<Shape, Map<string, Schema>>();

const both = (a: Schema | undefined, b: Schema): Schema => (a ? { allOf: [a, b] } : b);

function mergeRules(parts: Schema[]): Schema {
  if (parts.length === 1) return parts[0]!;
  const rules: Schema = {};
  for (const part of parts) {
    for (const key of LOWER) {
      if (part[key] !== undefined) rules[key] = Math.max(rules[key] ?? -Infinity, part[key]);
    }
    for (const key of UPPER) {
      if (part[key] !== undefined) rules[key] = Math.min(rules[key] ?? Infinity, part[key]);
    }
    for (const key of FIRST) {
      if ((part as Attrs)[key] !== undefined) (rules as Attrs)[key] ??= (part as Attrs)[key];
    }
  }
  return rules;
}

function typeOf(parts: Schema[], rules: Schema): string | undefined {
  const lists = parts.flatMap(({ type }) => (type ? [type] : []));
  const fits = (type: string, list: string[]): boolean =>
    list.includes(type) || (type === 'integer' && list.includes('number'));
  const declared = lists
    .flat()
    .find((type) => type !== 'null' && lists.every((list) => fits(type, list)));
  if (declared) return declared;
  const has = (...keywords: string[]): boolean =>
    parts.some((part) => keywords.some((keyword) => keyword in part));
  if (has('properties', 'additionalProperties', 'patternProperties', 'required')) return 'object';
  if (has('items', 'prefixItems')) return 'array';
  if (rules.minimum !== undefined || rules.maximum !== undefined) return 'number';
  return undefined;
}

/** A condition offers two branches, as a union does. */
function openUnionsIn(part: Schema): Schema[][] {
  if (!part.oneOf && !part.anyOf && !part.if) return [];
  const unions = unionsIn(part).filter((branches) => branches.length > 1);
  if (!part.if) return unions;
  return [...unions, [both(part.then, part.if), part.else ?? ANYTHING]];
}

function merge(parts: Schema[], unions: Schema[][]): Shape {
  const rules = mergeRules(parts);
  const properties = new Map<string, Schema>();
  let items: Schema | undefined;
  for (const part of parts) {
    for (const [name, schema] of Object.entries(part.properties ?? {})) {
      properties.set(name, both(properties.get(name), schema));
    }
    if (part.items) items = both(items, part.items);
  }
  const others = parts.flatMap(
    (part) => part.additionalProperties ?? part.unevaluatedProperties ?? [],
  );
  const speaksAcrossMembers = (part: Schema): boolean =>
    Object.keys(part).some((keyword) => ACROSS_MEMBERS.test(keyword));
  return {
    name: parts.find((part) => part.name)?.name,
    type: typeOf(parts, rules),
    rules,
    examples: parts.flatMap((part) => part.examples ?? []),
    properties,
    required: new Set(parts.flatMap((part) => part.required ?? [])),
    others: others.includes(NOTHING) ? NOTHING : others[0],
    items: items ?? ANYTHING,
    parts,
    unions,
    isSimple: unions.length === 0 && !parts.some(speaksAcrossMembers),
  };
}

const PLAIN = merge([ANYTHING], []);

function readShape(schema: Schema): Shape {
  const { name, type: [type = ''] = [], examples = [] } = schema;
  // Most schemas are one plain value, and a large document has tens of thousands.
  const isPlain =
    /^(string|integer|number|boolean)$/.test(type) &&
    !(schema.allOf ?? schema.oneOf ?? schema.anyOf ?? schema.if);
  if (isPlain)
    return { ...PLAIN, name, type, examples, rules: schema, parts: [schema], isSimple: false };
  const parts = partsOf(schema);
  return merge(parts, parts.flatMap(openUnionsIn));
}

export const shapeOf = (schema: Schema): Shape => cached(shapes, schema, readShape);

/** One shape for each branch of the first open union. They may have unions of their own. */
export function variantsOf(shape: Shape): Shape[] {
  return cached(variants, shape, ({ parts, unions: [branches = [], ...later] }) =>
    branches.map((branch) => {
      const added = partsOf(branch);
      return merge([...added, ...parts], [...added.flatMap(openUnionsIn), ...later]);
    }),
  );
}

/** Every property that a value may have, whichever branches it takes. */
export function propertiesOf(schema: Schema): Map<string, Schema> {
  const shape = shapeOf(schema);
  if (shape.unions.length === 0) return shape.properties;
  return cached(allProperties, shape, ({ properties, unions }) => {
    const offered = new Map<string, Schema[]>();
    for (const [name, property] of unions.flat().flatMap((branch) => [...propertiesOf(branch)])) {
      cached(offered, name, () => []).push(property);
    }
    const all = new Map(properties);
    for (const [name, anyOf] of offered) {
      if (!all.has(name)) all.set(name, anyOf.length === 1 ? anyOf[0]! : { anyOf });
    }
    return all;
  });
}

/** The schema of a property that the shape does not list. Undefined if it says nothing of it. */
export function schemaOfOther({ parts, others }: Shape, name: string): Schema | undefined {
  const patterns = parts.flatMap((part) => Object.entries(part.patternProperties ?? {}));
  return patterns.find(([pattern]) => new RegExp(pattern, 'u').test(name))?.[1] ?? others;
}
