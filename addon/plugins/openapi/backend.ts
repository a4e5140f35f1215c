import { asHttpError, HttpError } from '../../http/error';
import type { Response } from '../../routing/handlers/response';
import type { HeaderMap } from '../../routing/types';
import type { PluginHost } from '../../server/plugin-host';
import { cached } from '../../support/objects';
import { Random } from '../../values/random';
import { ACTIONS } from './actions/actions';
import type { Tools } from './actions/work';
import { answerRefusal, statusForProblems } from './answers/errors';
import { Generated, saidIn } from './answers/generated';
import { preferredAnswer } from './answers/prefer';
import { RecordAnswers } from './answers/record-answers';
import { documentedHeaders, toResponse, type Answer } from './answers/reply';
import type { Api } from './document/api';
import type { Operation } from './document/operation';
import type { OpenApiOptions } from './options';
import { ExampleSeeds } from './records/example-seeds';
import { Factories } from './records/factories';
import { modelsFor } from './records/models';
import { Scope } from './records/scope';
import { Seeds } from './records/seeds';
import { Store } from './records/store';
import { Writes } from './records/writes';
import { readCall, type Call, type SentRequest } from './requests/call';
import { refuseCredentials } from './requests/credentials';
import { sentenceOf } from './requests/problem';
import type { Inference } from './resources/infer';
import type { Binding } from './resources/types';

/** An error lists this many fields at most. */
const MOST_PROBLEMS = 20;

/** Gives a server the models and factories of a document's resources, and answers its operations. */
export class Backend {
  declare readonly seeds: Seeds;
  declare private api: Api;
  declare private inference: Inference;
  declare private options: OpenApiOptions;

  declare private generated: Generated;
  declare private tools: Tools;
  private headers = new Map<string, HeaderMap>();

  constructor(host: PluginHost, api: Api, inference: Inference, options: OpenApiOptions) {
    const store = new Store(host.server, new Random(options.seed ?? ''));
    const factories = new Factories(store);
    this.api = api;
    this.inference = inference;
    this.options = options;

    this.generated = new Generated(store.random);
    const answers = new RecordAnswers(store, this.generated);
    this.tools = { store, factories, answers, writes: new Writes(store, factories) };
    const examples = new ExampleSeeds(store, factories, inference.bindings, api.operations);
    this.seeds = new Seeds(store, factories, examples, inference.resources);

    host.models(modelsFor(inference.resources, host.server.schema));
    for (const resource of inference.resources) factories.define(resource);
  }

  respond(operation: Operation, pathValues: string[], request: SentRequest): Response {
    try {
      const preferred = preferredAnswer(operation, request.requestHeaders, this.generated);
      return this.toResponse(
        operation,
        preferred ?? this.answer(readCall(operation, pathValues, request)),
      );
    } catch (error) {
      // Caught here, since a throw would also undo the seeds that this request has caused.
      const refusal = asHttpError(error);
      if (!refusal) throw error;
      return this.refuse(operation, refusal);
    }
  }

  refuse(operation: Operation, refusal: HttpError): Response {
    return this.toResponse(
      operation,
      answerRefusal(refusal, operation, this.api.operations, this.tools.store.random),
    );
  }

  private answer(call: Call): Answer {
    this.checkCredentials(call);
    this.checkRequest(call);
    const binding = this.inference.bindings.get(call.operation);
    const fromRecords = binding && this.act(call, binding);
    return fromRecords ?? this.generated.answer(call, call.operation.usualStatus, saidIn(call));
  }

  private act(call: Call, binding: Binding): Answer | undefined {
    const { store, factories, writes, answers } = this.tools;
    this.seeds.sowAt(binding.site);
    const scope = new Scope(store, binding.site, call.pathValues);
    const run = () =>
      ACTIONS[binding.action]({ store, factories, writes, answers, call, binding, scope });
    // A refusal must leave the records as they were.
    return call.operation.method === 'GET' ? run() : store.server.db.atomically(run);
  }

  private checkCredentials(call: Call): void {
    const { credentials } = this.options;
    if (!credentials) return;
    const refused = refuseCredentials(
      call,
      this.api,
      credentials === true ? () => true : credentials,
    );
    if (!refused) return;
    const { message, challenge } = refused;
    throw new HttpError(401, message, {
      headers: challenge ? { 'WWW-Authenticate': challenge } : {},
    });
  }

  private checkRequest(call: Call): void {
    if (call.problems.length === 0 || this.options.validate === false) return;
    const problems = call.problems.slice(0, MOST_PROBLEMS);
    throw new HttpError(statusForProblems(call), problems.map(sentenceOf).join(' '), { problems });
  }

  private toResponse(operation: Operation, answer: Answer): Response {
    const documented = cached(this.headers, `${operation.label} ${answer.status}`, () =>
      documentedHeaders(operation, answer.status, this.tools.store.random),
    );
    return toResponse(answer, documented);
  }
}
