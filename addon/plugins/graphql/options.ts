import type { GraphQLResolveInfo, GraphQLScalarType } from 'graphql';
import type { Request } from '../../types/routes';
import type { Schema } from '../../types/schema';
import type { Server } from '../../types/server';
import { didYouMean, fail, shown } from '../../support/errors';
import { isObject, type Attrs } from '../../support/objects';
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

const OPTION_NAMES = ['schema', 'path', 'resolvers', 'scalars', 'context', 'maxDepth'];

export function checkOptions(options: GraphQLOptions): void {
  if (!isObject(options as unknown)) {
    fail('bad-option', 'mockGraphQL() takes options after the server, such as { schema }.');
  }
  for (const name of Object.keys(options)) {
    if (OPTION_NAMES.includes(name)) continue;
    fail('bad-option', `mockGraphQL() has no option "${name}".${didYouMean(name, OPTION_NAMES)}`);
  }
  const { maxDepth = 1 } = options;
  if (!(maxDepth >= 1)) {
    fail('bad-option', `"maxDepth" must be a number from 1 up, not ${shown(maxDepth)}.`);
  }
}
