import { versionInfo, type GraphQLSchema } from 'graphql';
import { plugInto, type AnyServer } from '../../server/plugin-host';
import { fail } from '../../support/errors';
import { checkOptions } from '../../support/options';
import { Endpoint } from './execution/endpoint';
import { serveHttp } from './http/serve-http';
import { OPTION_RULES, type GraphQLOptions } from './options';
import { seedRecords } from './records/seed';
import { serveSocket } from './subscriptions/serve-socket';

export interface GraphQLMock {
  /** The schema that is served. */
  readonly schema: GraphQLSchema;
  /** Creates `count` linked records of each type that a query can reach; 10 unless given. */
  seed(count?: number): void;
}

/** Serves a GraphQL API from the server's db, and gives it a model for each type that has none. */
export function mockGraphQL(server: AnyServer, options: GraphQLOptions = {}): GraphQLMock {
  const host = plugInto(server, 'mockGraphQL()');
  if (versionInfo.major !== 16) {
    fail(
      'no-graphql',
      `mockGraphQL() needs graphql 16, but found ${versionInfo.major}. Run: npm install --save-dev graphql@16`,
    );
  }
  checkOptions(options, OPTION_RULES, 'mockGraphQL()');
  const { path = '/graphql' } = options;
  const endpoint = new Endpoint(host, options);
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
