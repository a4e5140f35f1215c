// A plug-in that serves JSON-RPC 2.0 at /rpc, and keeps a record of each call that ran.

import { Model, Response } from 'morganajs';
import { bodyOf, HttpError, plugInto } from 'morganajs/plugin';
import type { AnyServer, NamedOperation, PluginHost } from 'morganajs/plugin';

// Lets a test write server.fail('call', 'notes.add').
declare module 'morganajs' {
  interface OperationKinds {
    call: true;
  }
}

type Params = Record<string, unknown>;
type Method = (params: Params, server: PluginHost['server']) => unknown;
type Sent = Parameters<typeof bodyOf>[0];

function callIn(request: Sent): NamedOperation & { name: string; id: unknown } {
  const { id = null, method, params = {} } = Object(bodyOf(request).json());
  if (typeof method !== 'string') throw new HttpError(400, 'A call needs a "method".');
  return { kind: 'call', name: method, variables: params, id };
}

const failure = (status: number, message: string, id: unknown = null): Response =>
  new Response(status, {}, { jsonrpc: '2.0', id, error: { code: -32000, message } });

export function mockJsonRpc(server: AnyServer, methods: Record<string, Method>): void {
  const host = plugInto(server, 'mockJsonRpc(server, methods)');
  const known = new Map(Object.entries(methods));

  const route = host.route('POST', '/rpc', answer, {
    refuse: ({ status, reason }) => failure(status, reason),
  });
  host.models({ rpcCall: Model });
  host.seeds(() => host.server.create('rpcCall', { name: 'start' }));
  const takeOverride = host.operations({
    kinds: ['call'],
    find(request) {
      if (request.route !== route.path) return undefined;
      try {
        return [callIn(request)];
      } catch {
        // The handler tells the client what is wrong.
        return [];
      }
    },
  });

  function answer(request: Sent): Response {
    const { kind, name, variables, id } = callIn(request);
    const override = takeOverride(kind, name);
    if (override?.failure) return failure(override.failure.status ?? 500, 'The call failed.', id);
    const method = known.get(name);
    if (!override && !method) throw new HttpError(404, `There is no method "${name}".`);
    host.server.create('rpcCall', { name });
    const result = override ? override.answer : method!(variables, host.server);
    return new Response(200, {}, { jsonrpc: '2.0', id, result });
  }
}
