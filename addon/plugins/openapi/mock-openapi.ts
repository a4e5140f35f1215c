import type { DocumentSource } from '../../documents/read-document';
import type { Server } from '../../server/server';
import { Backend } from './backend';
import { readApi, type Api } from './document/api';
import { chosenBases, documentedBases, prefixOf, type BasesOf } from './document/base-urls';
import { runningServer, type AnyServer } from './host';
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

/** Within `routes()`, the server has not yet loaded the app's factories or data. */
const isStarting = (server: Server): boolean => server._seeder.lastSeeding === undefined;

function startWithSeeds(server: Server, seed: () => void): void {
  const { seeds, scenario, scenarios, fixtures = {} } = server._config;
  const hasOwnData = seeds ?? scenario ?? scenarios?.default ?? Object.keys(fixtures)[0];
  if (!hasOwnData) {
    // As the default scenario, the records return when the inspector resets the data.
    const { middleware } = server;
    server.config({ seeds: seed });
    server.middleware = middleware;
    return;
  }
  if (server.isTest()) return;
  server._seeder.supplements.push(seed);
  const seedTheRest = (): void => {
    if (!server._persister?.restored) seed();
  };
  if (isStarting(server)) void Promise.resolve().then(seedTheRest);
  else seedTheRest();
}

/** `mockOpenApi` for a document that has been read, with the routes under `basesOf`. */
export function mockApi(
  server: Server,
  api: Api,
  options: OpenApiOptions,
  basesOf: BasesOf,
): OpenApiMock {
  const inference = inferResources(api.operations, options.resources, server.inflector);
  if (isStarting(server)) server.loadFactories(server._config.factories);
  const backend = new Backend(server, api, inference, options);
  const report = reportOn(api.operations, inference, defineRoutes(server, api, backend, basesOf));

  // Like the app's own configuration, these routes outlast resetRoutes().
  server._routes.markConfigured();

  const seed = (): void => backend.seeds.start(options.records ?? DEFAULT_RECORDS);
  startWithSeeds(server, seed);
  return { ...report, seed, toString: () => summarize(report).join('\n  ') };
}

/**
 * Gives a server the models, factories and routes that an OpenAPI 3 or Swagger 2 document implies.
 * The app's own win over these.
 */
export function mockOpenApi(
  given: AnyServer,
  document: DocumentSource,
  options: OpenApiOptions = {},
): OpenApiMock {
  const server = runningServer(given, 'mockOpenApi(server, document)');
  checkMockOptions(options);
  const api = readApi(document, 'mock');
  const { baseUrl } = options;
  const basesOf =
    baseUrl === undefined ? documentedBases(api, prefixOf(server)) : chosenBases(baseUrl);
  return mockApi(server, api, options, basesOf);
}
