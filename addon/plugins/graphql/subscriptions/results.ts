import type { ExecutionResult } from 'graphql';
import { kindOf, type Operation } from '../execution/documents';
import type { Endpoint } from '../execution/endpoint';
import { Run } from '../execution/run';
import type { Attrs } from '../../../support/objects';
import { LiveQuery } from './events';

/** The socket's end of one operation. */
export interface Sink {
  request: unknown;
  connectionParams: Attrs;
  send(result: ExecutionResult): void;
  /** Resolves when the client has completed the operation, or has gone. */
  ended: Promise<unknown>;
}

async function sendEvents(endpoint: Endpoint, operation: Operation, sink: Sink): Promise<void> {
  const { request, connectionParams } = sink;
  const problems = endpoint.problemsOf(operation);
  if (problems) return sink.send(problems);
  const context = await endpoint.contextFor(request, { connectionParams });
  const overridden = await endpoint.overriddenAnswer(operation, context);
  if (overridden) return sink.send(overridden.result);

  const { api } = endpoint;
  const stream = await new Run(api).subscribe(operation, context);
  if (!(Symbol.asyncIterator in stream)) return sink.send(stream);
  const events = stream[Symbol.asyncIterator]();
  sink.ended.then(() => events.return?.()).catch(console.error);

  let lastSent: string | undefined;
  for (let step = await events.next(); !step.done; step = await events.next()) {
    const result = await new Run(api, { event: step.value }).execute(operation, context);
    const text = stream instanceof LiveQuery ? JSON.stringify(result) : undefined;
    if (text === undefined || text !== lastSent) sink.send(result);
    lastSent = text;
  }
}

/** Sends an operation's results, and resolves when there will be no more. */
export async function sendResults(
  endpoint: Endpoint,
  operation: Operation,
  sink: Sink,
): Promise<void> {
  if (kindOf(operation) === 'subscription') return sendEvents(endpoint, operation, sink);
  const { request, connectionParams } = sink;
  const { result } = await endpoint.answer(operation, request, { connectionParams });
  sink.send(result);
}
