import { extendSchema, isAbstractType, isScalarType, isSpecifiedScalarType } from 'graphql';
import { parse, valueFromASTUntyped } from 'graphql';
import type { GraphQLNamedType, GraphQLScalarType, GraphQLSchema } from 'graphql';
import { didYouMean, fail } from '../../../support/errors';
import type { FieldResolver, GraphQLOptions, Resolver, ScalarOptions } from '../options';
import type { ValueMakers } from '../records/seeded-values';
import { fieldsOf, type Field } from './fields';

export interface CustomSchema {
  schema: GraphQLSchema;
  valueMakers: ValueMakers;
  resolvers: Map<Field, Exclude<FieldResolver, Resolver>>;
  typeResolvers: Map<GraphQLNamedType, (...args: unknown[]) => unknown>;
}

/** A schema is shared with other servers, or is the app's own, so changes go to a copy. */
function copyOf(schema: GraphQLSchema): GraphQLSchema {
  return extendSchema(schema, parse('extend schema @copied'), { assumeValid: true });
}

function typeNamed(schema: GraphQLSchema, name: string, option: string): GraphQLNamedType {
  const names = Object.keys(schema.getTypeMap()).filter((each) => !each.startsWith('__'));
  const type = schema.getType(name);
  if (type) return type;
  fail(
    'bad-option',
    `"${option}" names "${name}", but the schema has no such type.${didYouMean(name, names)}`,
  );
}

function setCoercion(type: GraphQLScalarType, options: ScalarOptions): void {
  const { serialize, parseValue, parseLiteral } = options;
  // Every schema shares the built-in scalars.
  if (isSpecifiedScalarType(type)) return;
  if (serialize) type.serialize = serialize;
  if (parseValue) {
    type.parseValue = parseValue;
    type.parseLiteral = (node, variables) => parseValue(valueFromASTUntyped(node, variables));
  }
  if (parseLiteral) type.parseLiteral = parseLiteral;
}

function addScalar(custom: CustomSchema, name: string, options: ScalarOptions): void {
  const type = typeNamed(custom.schema, name, 'scalars');
  if (!isScalarType(type)) fail('bad-option', `"scalars" names "${name}", which is no scalar.`);
  setCoercion(type, options);
  if (options.seed) custom.valueMakers.set(name, options.seed);
}

function addResolver(
  custom: CustomSchema,
  type: GraphQLNamedType,
  name: string,
  given: FieldResolver,
) {
  const steps = typeof given === 'function' ? { resolve: given } : given;
  if (typeof (steps?.resolve ?? steps?.subscribe) !== 'function') {
    fail('bad-option', `The resolver of ${type.name}.${name} must be a function.`);
  }
  if (name === '__resolveType' && isAbstractType(type)) {
    custom.typeResolvers.set(type, given as (...args: unknown[]) => unknown);
    return;
  }
  const fields = fieldsOf(type);
  const field = fields.find((each) => each.name === name);
  if (!field) {
    const hint = didYouMean(
      name,
      fields.map((each) => each.name),
    );
    fail(
      'bad-option',
      `"resolvers" names ${type.name}.${name}, which is no field of an object type.${hint}`,
    );
  }
  custom.resolvers.set(field, { ...custom.resolvers.get(field), ...steps });
}

const fieldsWithResolvers = (schema: GraphQLSchema): Field[] =>
  Object.values(schema.getTypeMap())
    .filter((type) => !type.name.startsWith('__'))
    .flatMap(fieldsOf)
    .filter((field) => field.resolve ?? field.subscribe);

/** Joins a schema, and any resolvers of its own, with the `resolvers` and `scalars` options. */
export function customise(
  base: GraphQLSchema,
  { resolvers = {}, scalars = {} }: GraphQLOptions,
): CustomSchema {
  const scalarEntries = [
    ...Object.entries(resolvers).filter(([, given]) => isScalarType(given)),
    ...Object.entries(scalars),
  ];
  const isChanged = scalarEntries.length > 0 || fieldsWithResolvers(base).length > 0;
  const schema = isChanged ? copyOf(base) : base;
  const custom: CustomSchema = {
    schema,
    valueMakers: new Map(),
    resolvers: new Map(),
    typeResolvers: new Map(),
  };

  for (const field of isChanged ? fieldsWithResolvers(schema) : []) {
    custom.resolvers.set(field, { resolve: field.resolve, subscribe: field.subscribe });
    field.resolve = undefined;
    field.subscribe = undefined;
  }
  for (const [name, given] of scalarEntries) {
    addScalar(
      custom,
      name,
      typeof given === 'function' ? { seed: given } : (given as ScalarOptions),
    );
  }
  for (const [typeName, members] of Object.entries(resolvers)) {
    if (isScalarType(members)) continue;
    const type = typeNamed(schema, typeName, 'resolvers');
    for (const [name, given] of Object.entries(members)) addResolver(custom, type, name, given);
  }
  return custom;
}
