import type { Response } from '../../addon/routing/handlers/response';
import type { MockRequest } from '../../addon/routing/types';
import { Server } from '../../addon/server/server';
import { MorganaError } from '../../addon/support/errors';
import type { Attrs } from '../../addon/support/objects';
import { Database } from './database';
import { defaultDialect } from './default/dialect';
import type { Api, Dialect } from './dialect';
import { indexPage } from './index-page';
import { json, pathOf } from './json-http';
import type { Answer } from './json-http';

export interface JsonOptions {
  dialect?: Dialect;
  namespace?: string;
  /** The key that holds a record's id. */
  idKey?: string;
  /** Gets all the data after each write, before the client hears of it. It may throw. */
  save?(data: Attrs): void;
}

/** The route of a dialect's own 404. */
export const UNKNOWN_PATHS = '/*unknown';

const VERBS = ['get', 'post', 'put', 'patch', 'delete'] as const;

const STATUS_OF_FAILED_SAVE: Record<string, number> = { 'file-changed': 409, 'bad-data': 400 };

function saving(answer: Answer, api: Api, save: (data: Attrs) => void): Answer {
  return (request) => {
    const response = answer(request);
    try {
      save(api.database.whole);
      return response;
    } catch (error) {
      if (!(error instanceof MorganaError)) throw error;
      const status = STATUS_OF_FAILED_SAVE[error.code] ?? 500;
      return api.problem(status, error.message.replace(/^Morgana: /, ''));
    }
  };
}

/** Starts a server that makes a REST API of a db.json's data. */
export function startJson(data: Attrs, options: JsonOptions = {}): Server {
  const { dialect = defaultDialect, namespace = '', idKey, save } = options;
  const database = new Database(data, idKey);
  for (const table of database.tables.values()) dialect.completeIds?.(table);

  // Under `strict`, a repeated parameter keeps all its values.
  const server = new Server({ environment: 'development', strict: true });
  // The connection already delivers each response in a later task.
  server.timing = false;
  const problem = (status: number, message: string): Response => {
    const serializer = server.serializerOrRegistry.serializerFor('application');
    return json(serializer.errorPayload(status, `Morgana: ${message}`), status);
  };
  const prefix = namespace.split('/').filter(Boolean).map(pathOf).join('');
  const api = { database, prefix, problem };

  for (const [verb, path, answer] of dialect.routes(api)) {
    const respond = save && verb !== 'get' ? saving(answer, api, save) : answer;
    server[verb](prefix + path, (_schema: unknown, request: MockRequest) => respond(request));
  }
  server.get('/', () => indexPage(api));
  if (dialect.notFound) for (const verb of VERBS) server[verb](UNKNOWN_PATHS, dialect.notFound);
  return server;
}
