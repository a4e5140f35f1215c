import path from 'node:path';
import { parseJson } from '../../../addon/documents/parse-json';
import { fail } from '../../../addon/support/errors';
import { isPlainObject } from '../../../addon/support/objects';
import { loadScript } from '../../folder/load-script';
import { shown } from '../../shared/read-text';
import { misuse } from '../arguments';
import type { OnRead } from './source';

function asJson(data: object, name: string): string {
  try {
    return JSON.stringify(data);
  } catch (error) {
    const reason =
      error instanceof RangeError ? 'It is nested too deeply.' : (error as Error).message;
    fail('bad-data', `The data of ${name} cannot be JSON. ${reason}`);
  }
}

/** The data that a db.js exports, or that its function returns, as JSON would carry it. */
export async function runScript(file: string, onRead?: OnRead): Promise<unknown> {
  const name = shown(file);
  if (/(^|[/\\])config([/\\]index)?\.\w+$/.test(file)) {
    misuse(`${name} looks like a mirage config. Give its mirage folder instead.`);
  }
  const exported = loadScript(path.resolve(file), onRead);
  const data: unknown = await (typeof exported === 'function' ? exported() : exported);
  if (!isPlainObject(data)) {
    const example = 'module.exports = () => ({ posts: [] })';
    fail('bad-data', `${name} must export an object of arrays, or a function for one: ${example}.`);
  }
  return parseJson(asJson(data, name), `The data of ${name}`);
}
