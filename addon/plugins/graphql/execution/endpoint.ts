import { locatedError } from 'graphql';
import type { ExecutionResult, GraphQLSchema } from 'graphql';
import { tableNames } from '../../../orm/reflection';
import type { FailOptions, Override, PluginHost } from '../../../server/plugin-host';
import type { Attrs } from '../../../support/objects';
import type { GraphQLContext, GraphQLOptions } from '../options';
import { Records } from '../records/records';
import { AttributeTypes } from '../schema/attribute-types';
import { customise } from '../schema/customise';
import { deriveSchema } from '../schema/derive';
import { kindsOf } from '../schema/kinds';
import { loadSchema } from '../schema/load';
import { checkOperation, kindOf, nameOf, type Operation } from './documents';
import { Run, type Api } from './run';

export interface Answer {
  /** Without `data`, the operation was never started. */
  result: ExecutionResult;
  /** Set if a test made the operation fail. */
  failure?: FailOptions;
}

const DEFAULT_MAX_DEPTH = 20;

function failedResult({ errors = ['Request failed'] }: FailOptions): ExecutionResult {
  const spelled = errors.map((each) => (typeof each === 'string' ? { message: each } : each));
  return { data: null, errors: spelled as unknown as ExecutionResult['errors'] };
}

const isWholeResult = (answer: Attrs): boolean =>
  Object.keys(answer).length > 0 &&
  Object.keys(answer).every((key) => /^(data|errors|extensions)$/.test(key));

/** What one call of `mockGraphQL` serves, whichever way an operation arrives. */
export class Endpoint {
  declare readonly host: PluginHost;
  /** Gives what a test has put in the place of an operation. Set once the endpoint is served. */
  declare takeOverride: (kind: string, name?: string) => Override | undefined;
  declare private options: GraphQLOptions;
  declare private attributeTypes: AttributeTypes;
  private built: { base: GraphQLSchema; api: Api } | undefined;
  /** The tables that a derived schema was made from. Undefined once one has been written to. */
  private derivedFrom: string | undefined;

  constructor(host: PluginHost, options: GraphQLOptions) {
    this.host = host;
    this.options = options;
    this.attributeTypes = new AttributeTypes(host.server);
    if (options.schema === undefined) this.watchWrites();
    else this.build(loadSchema(options.schema), new Map());
  }

  /** A derived schema is made on use, since factories and records come after the routes. */
  get api(): Api {
    if (this.options.schema === undefined) this.derive();
    return this.built!.api;
  }

  problemsOf(operation: Operation): ExecutionResult | undefined {
    const maxDepth = this.options.maxDepth ?? DEFAULT_MAX_DEPTH;
    const errors = checkOperation(this.api.schema, operation, maxDepth);
    return errors.length > 0 ? { errors } : undefined;
  }

  async contextFor(request: unknown, more?: Attrs): Promise<GraphQLContext> {
    const { options } = this;
    const { server } = this.host;
    const base = { server, schema: server.schema, request, ...more } as unknown as GraphQLContext;
    const own =
      typeof options.context === 'function' ? await options.context(base) : options.context;
    return { ...base, ...own };
  }

  /** What a test has put in an operation's place, if anything. */
  async overriddenAnswer(
    operation: Operation,
    context: GraphQLContext,
  ): Promise<Answer | undefined> {
    const override = this.takeOverride(kindOf(operation), nameOf(operation));
    if (!override) return;
    if (override.failure)
      return { result: failedResult(override.failure), failure: override.failure };
    const { answer } = override;
    const given = ((typeof answer === 'function'
      ? await answer(operation.variables, context)
      : answer) ?? {}) as Attrs;
    if (isWholeResult(given)) return { result: { data: null, ...given } };
    return { result: await new Run(this.api, { given }).execute(operation, context) };
  }

  /** Runs a query or a mutation. */
  async answer(operation: Operation, request: unknown, more?: Attrs): Promise<Answer> {
    const problems = this.problemsOf(operation);
    if (problems) return { result: problems };
    try {
      const context = await this.contextFor(request, more);
      const overridden = await this.overriddenAnswer(operation, context);
      return overridden ?? { result: await new Run(this.api).execute(operation, context) };
    } catch (error) {
      // The app's context function may refuse a request by throwing.
      return { result: { data: null, errors: [locatedError(error, undefined)] } };
    }
  }

  private watchWrites(): void {
    const stop = this.host.server.db.onChange(() => {
      this.derivedFrom = undefined;
    });
    this.host.on('shutdown', stop);
  }

  private derive(): void {
    const tables = tableNames(this.host.server.db).join();
    if (this.derivedFrom === tables) return;
    const { sdl, modelNames } = deriveSchema(this.host.server, this.attributeTypes);
    this.build(loadSchema(sdl), modelNames);
    this.derivedFrom = tables;
  }

  private build(base: GraphQLSchema, modelNames: Map<string, string>): void {
    if (this.built?.base === base) return;
    const custom = customise(base, this.options);
    const records = new Records(this.host, kindsOf(custom.schema), custom.valueMakers, modelNames);
    this.built = { base, api: { ...custom, records } };
  }
}
