import { readFileSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../addon/support/decode-text';
import { fail } from '../../addon/support/errors';

/** A path as messages give it: short if it is under the working directory. */
export function shown(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative || '.';
}

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    fail('bad-file', `${shown(file)} cannot be read as text: ${(error as Error).message}`);
  }
}

/** Reads a text file in whichever encoding an editor or a shell saved it. */
export function readText(file: string): string {
  return decodeText(readBytes(file), shown(file));
}
