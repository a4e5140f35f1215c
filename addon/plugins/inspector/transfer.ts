import type { DbState } from '../../db/db';
import { fitToModels } from '../../persistence/fit-to-models';
import { decode, encode, type Data } from '../../persistence/format';
import type { OpenServer, PluginHost } from '../../server/plugin-host';
import { decodeUnicode } from '../../support/decode-text';
import { fail } from '../../support/errors';
import { checkData } from './check-data';
import { findBrokenKey, findOneSidedLink } from './check-links';

export const countRecords = ({ tables }: Data): number =>
  Object.values(tables).reduce((sum, { rows }) => sum + rows.length, 0);

/** The data as a file's text, and the attributes of which only the JSON is in it. */
export function exportData(
  { server, persister }: PluginHost,
  indent = 2,
): { text: string; lossy: string[] } {
  const data: Data = { ...server.snapshot(), seeds: persister?.origin() };
  // Fixtures and direct writes make such links, and the server's own data must import again.
  if (findOneSidedLink(server.schema, data.tables)) data.oneSidedLinks = true;
  const lossy = new Set<string>();
  const text = `${encode(data, (name) => lossy.add(name), indent)}\n`;
  return { text, lossy: [...lossy] };
}

/** A counter is assigned to the identity manager, and must not replace one of its other members. */
function checkCounters({ db }: OpenServer, tables: DbState): void {
  for (const [table, { counters }] of Object.entries(tables)) {
    const manager = new (db.identityManagerFor(table))();
    for (const [name, value] of Object.entries(counters ?? {})) {
      const own: unknown = Reflect.get(manager, name);
      if (Object(own) === own || Object(value) === value) {
        fail('bad-data', `tables.${table}.counters.${name} is not a counter. Remove it.`);
      }
    }
  }
}

/** Data that the server once held. Its links are taken as they are. */
export function readOwnData(server: OpenServer, text: string): Data {
  checkData(text);
  const data = decode(text);
  checkCounters(server, data.tables);
  fitToModels(server.schema, data.tables);
  return data;
}

/** The data in a file, which may have been edited. Throws, naming the place, if it is unsound. */
export function readImport(server: OpenServer, bytes: Uint8Array): Data {
  const data = readOwnData(server, decodeUnicode(bytes, 'The file'));
  const brokenKey = findBrokenKey(server.schema, data.tables);
  if (brokenKey) fail('bad-data', brokenKey);
  const oneSided = !data.oneSidedLinks && findOneSidedLink(server.schema, data.tables);
  if (oneSided) fail('one-sided-link', oneSided);
  return data;
}
