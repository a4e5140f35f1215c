import { createRequire } from 'node:module';
import path from 'node:path';
import { fail, MorganaError } from '../../addon/support/errors';
import { shown } from '../shared/read-text';
import { FALLBACK_MODULES } from './own-modules';
import { resolveInNode } from './packages';

export function isPath(specifier: string): boolean {
  return specifier.startsWith('.') || path.isAbsolute(specifier);
}

export function noSuchFile(specifier: string, importer: string): never {
  fail('bad-import', `${shown(importer)} imports "${specifier}", but there is no such file.`);
}

/** Loads a package as Node does: from beside the importer, or else from one of `folders`. */
export function importPackage(
  specifier: string,
  importer: string,
  folders: string[] = [],
): unknown {
  const places = [importer, ...folders.map((folder) => path.join(folder, 'package.json'))];
  const place = places.find((candidate) => resolveInNode(specifier, candidate));
  const fallback = FALLBACK_MODULES.get(specifier);
  if (fallback && !place) return fallback;
  try {
    return createRequire(place ?? importer)(specifier);
  } catch (cause) {
    const reason = String((cause as Error).message).split('\n')[0];
    const problem = place
      ? `does not load in Node: ${reason}. If only the page needs it, import() it there.`
      : `Node cannot find. Install it. (${reason})`;
    const message = `${shown(importer)} imports "${specifier}", which ${problem}`;
    throw new MorganaError('bad-import', message, { cause });
  }
}
