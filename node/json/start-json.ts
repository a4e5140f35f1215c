import type { MockRequest } from '../../addon/routing/types';
import { Server } from '../../addon/server/server';
import { fileRoutes } from './file-routes';
import { json } from './json-http';

/** Starts a server that serves a JSON file. */
export function startJson(file: string, namespace = ''): Server {
  const routes = fileRoutes(file, namespace, (status, message) => {
    const serializer = server.serializerOrRegistry.serializerFor('application');
    return json(serializer.errorPayload(status, `Morgana: ${message}`), status);
  });
  // Under `strict`, a repeated parameter keeps all its values.
  const server: Server = new Server({ environment: 'development', strict: true });
  // The connection already delivers each response in a later task.
  server.timing = false;
  for (const [verb, path, answer] of routes) {
    const handler = (_schema: unknown, request: MockRequest) => answer(request);
    server[verb](path, handler);
    if (verb === 'get') server.head(path, handler);
  }
  return server;
}
