import { createSourceEventStream, defaultTypeResolver, execute, GraphQLError } from 'graphql';
import type {
  ExecutionArgs,
  ExecutionResult,
  GraphQLAbstractType,
  GraphQLResolveInfo,
} from 'graphql';
import { fail } from '../../../support/errors';
import { hasOwn, type Attrs } from '../../../support/objects';
import { mutate } from '../mutations/mutate';
import type { GraphQLContext, Resolver } from '../options';
import { fitToField, resolveField, type FieldCall } from '../queries/resolve-field';
import { Namespace, resolveRoot } from '../queries/resolve-root';
import type { Records } from '../records/records';
import { storedValue } from '../records/stored-value';
import type { CustomSchema } from '../schema/customise';
import { eventsOf } from '../subscriptions/events';
import type { Operation } from './documents';

/** A schema, with the records that it serves. */
export interface Api extends CustomSchema {
  records: Records;
}

interface RootValues {
  /** Values that a test has given for fields of the root. */
  given?: Attrs;
  /** What a subscription's stream has produced. */
  event?: unknown;
}

/** Lists that lead back to themselves multiply at each level, well within the limit on depth. */
const MOST_VALUES = 2_000_000;

const runs = new WeakMap<object, Run>();

/** One execution of one operation. */
export class Run {
  declare private api: Api;
  declare private given: Attrs;
  declare private event: unknown;
  private root = new Namespace();
  private values = 0;
  private overflow: GraphQLError | undefined;

  constructor(api: Api, { given = {}, event }: RootValues = {}) {
    this.api = api;
    this.given = given;
    this.event = event;
    runs.set(this.root, this);
  }

  async execute(operation: Operation, context: GraphQLContext): Promise<ExecutionResult> {
    const result = await execute({
      ...this.argumentsFor(operation, context),
      fieldResolver: (parent, args, _, info) =>
        this.resolve(parent, this.callOf(args, context, info)),
      typeResolver: (value, _, info, type) => this.typeNameOf(value, context, info, type),
    });
    return this.overflow ? { data: null, errors: [this.overflow] } : result;
  }

  /** The stream of a subscription's events, or the reasons why there is none. */
  subscribe(
    operation: Operation,
    context: GraphQLContext,
  ): Promise<AsyncIterable<unknown> | ExecutionResult> {
    return createSourceEventStream({
      ...this.argumentsFor(operation, context),
      subscribeFieldResolver: (parent, args, _, info) => {
        const call = this.callOf(args, context, info);
        const own = this.api.resolvers.get(call.field)?.subscribe;
        return own ? own(parent, args, context, info) : eventsOf(call);
      },
    });
  }

  callOf(args: Attrs, context: unknown, info: GraphQLResolveInfo): FieldCall {
    const field = info.parentType.getFields()[info.fieldName]!;
    return { records: this.api.records, field, args, context, info };
  }

  resolveByDefault(parent: unknown, call: FieldCall): unknown {
    const { parentType, schema } = call.info;
    if (parentType === schema.getMutationType()) return mutate(call);
    if (parentType === schema.getSubscriptionType()) {
      return parent === this.root
        ? eventsOf(call)
        : fitToField(call, storedValue(parent, call.field.name));
    }
    const isRoot = parent instanceof Namespace || parentType === schema.getQueryType();
    return isRoot ? resolveRoot(call) : resolveField(call, parent);
  }

  private argumentsFor(operation: Operation, contextValue: GraphQLContext): ExecutionArgs {
    const { document, operationName, variables: variableValues } = operation;
    const { schema } = this.api;
    return { schema, document, operationName, variableValues, contextValue, rootValue: this.root };
  }

  private resolve(parent: unknown, call: FieldCall): unknown {
    if (this.isOverLimit()) return null;
    if (parent !== this.root) return this.resolveOn(parent, call);
    const { field, info } = call;
    const key = [String(info.path.key), field.name].find((name) => hasOwn(this.given, name));
    if (key) return fitToField(call, this.given[key]);
    const isSubscription = info.parentType === info.schema.getSubscriptionType();
    return this.resolveOn(isSubscription ? this.event : parent, call);
  }

  private resolveOn(parent: unknown, call: FieldCall): unknown {
    const { field, args, context, info } = call;
    const own = this.api.resolvers.get(field)?.resolve;
    if (!own) return this.resolveByDefault(parent, call);

    const callOwn = (): unknown => own(parent, args, context as GraphQLContext, info);
    const isMutation = info.parentType === info.schema.getMutationType();
    const value = isMutation ? call.records.server.db.atomically(callOwn) : callOwn();
    const isPending = typeof (value as Partial<Promise<unknown>> | null)?.then === 'function';
    if (isPending) return Promise.resolve(value).then((result) => fitToField(call, result));
    return fitToField(call, value);
  }

  private isOverLimit(): boolean {
    this.values++;
    if (this.values <= MOST_VALUES) return false;
    this.overflow ??= new GraphQLError(
      `The result has more than ${MOST_VALUES} values. Ask for fewer records or levels.`,
    );
    return true;
  }

  private typeNameOf(
    value: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
    type: GraphQLAbstractType,
  ) {
    const own = this.api.typeResolvers.get(type);
    if (own) return own(value, context, info, type) as string;
    return (
      this.api.records.typeOf(value, type)?.name ?? defaultTypeResolver(value, context, info, type)
    );
  }
}

/** What a field does when it has no resolver. Call it from one, with the arguments that it got. */
export const defaultResolver: Resolver = (parent, args, context, info) => {
  const run = runs.get(info?.rootValue as object);
  if (!run)
    fail(
      'bad-option',
      "defaultResolver() needs a resolver's four arguments: parent, args, context and info.",
    );
  return run.resolveByDefault(parent, run.callOf(args, context, info));
};
