import type { GraphQLResolveInfo, GraphQLScalarType } from 'graphql';
import type { Request } from '../../types/routes';
import type { Schema } from '../../types/schema';
import type { Server } from '../../types/server';
import type { Attrs } from '../../support/objects';
import { ANY, type OptionRules } from '../../support/options';
import type { SchemaSource } from './schema/load';

/** A resolver's third argument. It also has the members of the `context` option. */
export interface GraphQLContext {
  server: Server;
  /** The ORM, as a route's handler gets it. */
  schema: Schema;
  request: Request;
  [member: string]: unknown;
}

// Methods are compared loosely, so that a function may declare more exact types than these.
interface Callbacks {
  resolver(
    parent: unknown,
    args: Attrs,
    context: GraphQLContext,
    info: GraphQLResolveInfo,
  ): unknown;
  serialize(value: unknown): unknown;
}

export type Resolver = Callbacks['resolver'];

/** A field's resolver, or for a subscription the two steps of one. */
export type FieldResolver = Resolver | { subscribe?: Resolver; resolve?: Resolver };

/** By the type's name and then the field's. An interface or a union takes `__resolveType`. */
export type Resolvers = Record<string, Record<string, FieldResolver> | GraphQLScalarType>;

export interface ScalarOptions {
  serialize?: Callbacks['serialize'];
  parseValue?: Callbacks['serialize'];
  parseLiteral?: GraphQLScalarType['parseLiteral'];
  /** Makes the value for a required field that a record lacks, from a whole number. */
  seed?: (seed: number) => unknown;
}

export interface GraphQLOptions {
  /** Derived from the models and factories unless given. */
  schema?: SchemaSource;
  /** Resolves like a route's. '/graphql' unless given. */
  path?: string;
  resolvers?: Resolvers;
  /** By the scalar's name. A function stands for `{ seed }`. */
  scalars?: Record<string, ScalarOptions | GraphQLScalarType | ((seed: number) => unknown)>;
  /** More members for the resolvers' context, or a function that gives them for each operation. */
  context?: Attrs | ((context: GraphQLContext) => object | Promise<object>);
  /** How deeply an operation may nest its fields. 20 unless given. */
  maxDepth?: number;
}

/** Those that take any value are checked where they are used. */
export const OPTION_RULES: OptionRules = {
  schema: ANY,
  path: ANY,
  resolvers: ANY,
  scalars: ANY,
  context: ANY,
  maxDepth: ['a number from 1 up', (value) => Number(value) >= 1],
};
