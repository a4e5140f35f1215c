import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import path from 'node:path';
import { parseJson } from '../../../addon/documents/parse-json';
import { harOf, type Har, type HarEntry } from '../../../addon/plugins/recordings/har-format';
import { fail } from '../../../addon/support/errors';
import { readText, shown } from '../../shared/read-text';

const ENDING = '\n]}}\n';

/** What the file holds already. A file of another kind is never overwritten. */
function earlierLog(file: string): Har['log'] {
  const text = existsSync(file) ? readText(file) : '';
  if (!text.trim()) return harOf([]).log;
  const log = /^\s*\{/.test(text) ? (parseJson(text, shown(file)) as Partial<Har>).log : undefined;
  if (Array.isArray(log?.entries)) return log;
  fail('bad-har', `${shown(file)} exists and is not a HAR. Record into another file.`);
}

const spell = (entry: HarEntry): string => `\n${JSON.stringify(entry, null, 2)}`;

/** Puts the entries last in the file, where more can be added without writing it all again. */
function prepare(file: string): { size: number; isEmpty: boolean } {
  const { entries, ...rest } = earlierLog(file);
  const start = JSON.stringify({ log: { ...rest, entries: [] } }).slice(0, -']}}'.length);
  const text = start + entries.map(spell).join(',') + ENDING;
  const draft = `${file}.${process.pid}.tmp`;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(draft, text, { mode: statSync(file, { throwIfNoEntry: false })?.mode });
    renameSync(draft, file);
  } catch (error) {
    fail('bad-file', `${shown(file)} cannot be written: ${(error as Error).message}`);
  }
  return { size: Buffer.byteLength(text), isEmpty: entries.length === 0 };
}

/** Returns the function that adds an entry to a HAR file. The file is whole after each call. */
export function openHarFile(file: string): (entry: HarEntry) => void {
  let written = prepare(file);

  return (entry) => {
    // Someone else has saved or removed the file, so its ending is not where we left it.
    if (statSync(file, { throwIfNoEntry: false })?.size !== written.size) written = prepare(file);
    const position = written.size - ENDING.length;
    const text = (written.isEmpty ? '' : ',') + spell(entry) + ENDING;
    const descriptor = openSync(file, 'r+');
    try {
      written = { size: position + writeSync(descriptor, text, position), isEmpty: false };
    } finally {
      closeSync(descriptor);
    }
  };
}
