import type { Response } from '../../addon/routing/handlers/response';
import type { Database } from './database';
import type { JsonRoute, Problem } from './json-http';
import type { Rows } from './rows';

export interface Api {
  database: Database;
  /** What goes before every path. Routes leave it out, and only `Location` headers need it. */
  prefix: string;
  problem: Problem;
}

/** One way to answer for a db.json: our own, or that of a version of json-server. */
export interface Dialect {
  /** Gives the file's records the ids that they are served with. */
  completeIds?(table: Rows): void;
  routes(api: Api): JsonRoute[];
  /** The answer for an unknown path. Without it, the listener suggests a route. */
  notFound?(): Response;
}
