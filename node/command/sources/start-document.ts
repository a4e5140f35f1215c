import { Server } from '../../../addon/server/server';
import { importGraphQL } from '../../shared/import-graphql';
import { readText, shown } from '../../shared/read-text';
import type { ServeOptions } from '../options';
import type { OnRead, SourceFile, Started } from './source';

/** A server with no routes yet. */
export function blankServer(): Server {
  const server = new Server({ environment: 'development' });
  // The connection already delivers each response in a later task.
  server.timing = false;
  return server;
}

export async function startOpenApiFile(
  { path, data }: SourceFile,
  options: ServeOptions,
  onRead?: OnRead,
): Promise<Started> {
  const { startOpenApi } = await import('../../documents/start-openapi');
  const { credentials, seed, namespace, 'allow-refs': allowRefs } = options;
  return startOpenApi(path, { data, credentials, seed, namespace, allowRefs, onFile: onRead });
}

export async function startPostman(
  { path, data }: SourceFile,
  options: ServeOptions,
  onRead?: OnRead,
): Promise<Started> {
  const { mockPostman } = await import('../../../addon/recordings');
  const { readDocument } = await import('../../../addon/documents/read-document');
  const file = options.environment;
  if (file) onRead?.(file);
  const environment = file ? readDocument(readText(file), shown(file)) : undefined;
  const server = blankServer();
  mockPostman(server, data as object, { environment, name: shown(path) });
  return { server };
}

export async function startHar({ path, data }: SourceFile): Promise<Started> {
  const { mockHar } = await import('../../../addon/recordings');
  const server = blankServer();
  mockHar(server, data as object, { name: shown(path) });
  return { server };
}

export async function startGraphQL({ path, data }: SourceFile): Promise<Started> {
  const { mockGraphQL } = await importGraphQL(`The GraphQL schema ${shown(path)}`);
  const server = blankServer();
  mockGraphQL(server, { schema: data as string }).seed();
  return { server };
}
