import type { DocumentSource } from '../../documents/read-document';
import { plugInto, type AnyServer, type PluginHost } from '../../server/plugin-host';
import { Backend } from './backend';
import { readApi, type Api } from './document/api';
import { chosenBases, documentedBases, prefixOf, type BasesOf } from './document/base-urls';
import { checkMockOptions, type OpenApiOptions } from './options';
import { reportOn, summarize, type Report } from './report';
import { inferResources } from './resources/infer';
import { defineRoutes } from './routes';

/** What `mockOpenApi` inferred. */
export interface OpenApiMock extends Report {
  /** Gives each resource that has no records those that it starts with outside tests. */
  seed(): void;
  /** The report, for people. */
  toString(): string;
}

const DEFAULT_RECORDS = 5;

/** `mockOpenApi` for a document that has been read, with the routes under `basesOf`. */
export function mockApi(
  host: PluginHost,
  api: Api,
  options: OpenApiOptions,
  basesOf: BasesOf,
): OpenApiMock {
  const inference = inferResources(api.operations, options.resources, host.server.inflector);
  const backend = new Backend(host, api, inference, options);
  const report = reportOn(api.operations, inference, defineRoutes(host, api, backend, basesOf));
  const seed = (): void => backend.seeds.start(options.records ?? DEFAULT_RECORDS);
  host.seeds(seed);
  return { ...report, seed, toString: () => summarize(report).join('\n  ') };
}

/**
 * Gives a server the models, factories and routes that an OpenAPI 3 or Swagger 2 document implies.
 * The app's own win over these.
 */
export function mockOpenApi(
  server: AnyServer,
  document: DocumentSource,
  options: OpenApiOptions = {},
): OpenApiMock {
  const host = plugInto(server, 'mockOpenApi(server, document)');
  checkMockOptions(options);
  const api = readApi(document, 'mock');
  const { baseUrl } = options;
  const basesOf =
    baseUrl === undefined ? documentedBases(api, prefixOf(host.server)) : chosenBases(baseUrl);
  return mockApi(host, api, options, basesOf);
}
