import { readApi } from '../../addon/plugins/openapi/document/api';
import { documentedBases, type BasesOf } from '../../addon/plugins/openapi/document/base-urls';
import { mockApi } from '../../addon/plugins/openapi/mock-openapi';
import { summarize } from '../../addon/plugins/openapi/report';
import { plugInto } from '../../addon/server/plugin-host';
import { Server } from '../../addon/server/server';
import { isObject } from '../../addon/support/objects';
import { joinFiles, readOpenApi, type ReadOpenApiOptions } from './read-openapi';

export interface StartOpenApiOptions extends ReadOpenApiOptions {
  /** What the file holds, if it has been parsed already. Its `$ref`s may be rewritten. */
  data?: unknown;
  credentials?: boolean;
  seed?: string;
  /** One more base path. */
  namespace?: string;
}

const RESOURCES_SHOWN = 12;

/** Starts a server that answers a document's operations at the root and under each base path. */
export function startOpenApi(
  file: string,
  options: StartOpenApiOptions = {},
): { server: Server; summary: string } {
  const { data, credentials, seed, namespace = '' } = options;
  const document = isObject(data) ? joinFiles(data, file, options) : readOpenApi(file, options);
  const api = readApi(document, 'mock');
  const documented = documentedBases(api, ['/', `./${namespace}`]);
  // A port serves every origin, so a base's path is all that counts.
  const basesOf: BasesOf = (operation) => documented(operation).filter(({ origin }) => !origin);

  const server = new Server({ environment: 'development' });
  try {
    const host = plugInto(server, 'mockOpenApi');
    const [whole, ...resources] = summarize(mockApi(host, api, { credentials, seed }, basesOf));
    // The connection already delivers each response in a later task.
    server.timing = false;
    const rest = resources.length - RESOURCES_SHOWN;
    const lines = [
      whole,
      ...resources.slice(0, RESOURCES_SHOWN),
      ...(rest > 0 ? [`and ${rest} more resources`] : []),
    ];
    return { server, summary: lines.map((line) => `  ${line}`).join('\n') };
  } catch (error) {
    server.shutdown();
    throw error;
  }
}
