import { versionInfo, type GraphQLSchema } from 'graphql';
import type { Server } from '../../server/server';
import { fail } from '../../support/errors';
import { Endpoint } from './execution/endpoint';
import { serveHttp } from './http/serve-http';
import { checkOptions, type GraphQLOptions } from './options';
import { seedRecords } from './records/seed';
import { serveSocket } from './subscriptions/serve-socket';

export interface GraphQLMock {
  /** The schema that is served. */
  readonly schema: GraphQLSchema;
  /** Creates `count` linked records of each type that a query can reach; 10 unless given. */
  seed(count?: number): void;
}

/** Serves a GraphQL API from the server's db, and gives it a model for each type that has none. */
export function mockGraphQL(
  server: Pick<Server, 'handle' | 'shutdown'>,
  options: GraphQLOptions = {},
): GraphQLMock {
  if (!(server as Server | undefined)?._pipeline) {
    fail('bad-server', 'mockGraphQL() needs the server that createServer returns.');
  }
  if (versionInfo.major !== 16) {
    fail(
      'no-graphql',
      `mockGraphQL() needs graphql 16, but found ${versionInfo.major}. Run: npm install --save-dev graphql@16`,
    );
  }
  checkOptions(options);
  const { path = '/graphql' } = options;
  const endpoint = new Endpoint(server as Server, options);
  serveHttp(endpoint, path);
  // A derived schema always has subscriptions, and is too early to build now.
  const hasSubscriptions =
    options.schema === undefined || endpoint.api.schema.getSubscriptionType();
  if (hasSubscriptions) serveSocket(endpoint, path);
  return {
    get schema() {
      return endpoint.api.schema;
    },
    seed: (count = 10) => seedRecords(endpoint.api.records, count),
  };
}
