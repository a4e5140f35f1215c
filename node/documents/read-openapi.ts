import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { pointerTo } from '../../addon/documents/pointer';
import { readDocument } from '../../addon/documents/read-document';
import { isRef, keysOf } from '../../addon/plugins/openapi/document/refs';
import { pointerOf, walk, type Place } from '../../addon/plugins/openapi/document/walk';
import { decode } from '../../addon/routing/location';
import { fail } from '../../addon/support/errors';
import { getOwn, hasOwn, isObject, setOwn, type Attrs } from '../../addon/support/objects';
import { readText, shown } from '../shared/read-text';

export interface ReadOpenApiOptions {
  /** More folders that a `$ref` may point into, besides the document's own and those under it. */
  allowRefs?: string[];
  /** Hears of each file before it is read. */
  onFile?(file: string): void;
}

/** Where the joined document keeps the contents of the other files. */
const FILES_KEY = 'x-morgana-files';

function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The path without symbolic links, which could otherwise lead out of a folder. */
const realPath = (file: string): string =>
  existsSync(file) ? realpathSync(file) : path.resolve(file);

function refuseRef(file: string, place: Place, problem: string): never {
  fail(
    'bad-document',
    `${shown(file)}: the $ref "${place.value.$ref}" at ${pointerOf(place)} ${problem}`,
  );
}

/** Where a pointer leads in a file, or the `$ref` on the way that leads on to another. */
function placeIn(content: Attrs, keys: string[], { holdsNames }: Place) {
  let value: unknown = content;
  for (const [depth, key] of keys.entries()) {
    if (isRef(value) && !hasOwn(value, key))
      return { value, keys: keys.slice(0, depth), holdsNames: true };
    value = isObject(value) ? getOwn(value, key) : undefined;
  }
  return { value, keys, holdsNames };
}

/** Copies each file that a `$ref` names into `root`, and makes every `$ref` point within that. */
export function joinFiles(root: Attrs, rootFile: string, options: ReadOpenApiOptions): Attrs {
  const first = realPath(rootFile);
  const folders = [path.dirname(first), ...(options.allowRefs ?? []).map(realPath)];
  const nameOf = (file: string): string =>
    path.relative(folders[0]!, file).replaceAll(path.sep, '/');
  const contents = new Map([[first, root]]);

  function locate(address: string, from: string, place: Place): string {
    const refuse = (problem: string): never => refuseRef(from, place, problem);
    if (/^([a-z][a-z\d+.-]+:|[/\\]{2})/i.test(address)) {
      refuse(
        'is a URL, and nothing is ever fetched. Save it beside the document, and name that file.',
      );
    }
    const file = realPath(path.resolve(path.dirname(from), decode(address)));
    if (!folders.some((folder) => isInside(folder, file))) {
      refuse(
        "is outside the document's folder. Allow its folder with --allow-refs, or allowRefs in code.",
      );
    }
    if (contents.has(file)) return file;
    options.onFile?.(file);
    if (!existsSync(file)) refuse('names a file that does not exist.');
    contents.set(file, readDocument(readText(file), shown(file)));
    return file;
  }

  /** The file of each place that a `$ref` led to. What lies under it is in the same one. */
  const files = new Map<Place, string>();
  const fileOf = (place: Place): string =>
    place.parent ? fileOf(place.parent) : (files.get(place) ?? first);

  // Only what the operations need is followed, so a broken $ref elsewhere does no harm.
  const securitySchemes = isObject(root.components) && root.components.securitySchemes;
  walk({ value: { paths: root.paths, components: { securitySchemes } }, keys: [] }, (place) => {
    if (!isRef(place.value)) return;
    const [address = '', pointer = ''] = place.value.$ref.split('#');
    const file = address ? locate(address, fileOf(place), place) : fileOf(place);
    const start =
      file === first ? '#' : pointerTo([FILES_KEY, nameOf(file)]).replaceAll('%', '%25');
    const target = placeIn(contents.get(file)!, keysOf(pointer), place);
    if (target.value === undefined)
      refuseRef(fileOf(place), place, 'points at nothing. Correct it.');
    place.value.$ref = `${start}${pointer}`;
    if (!isObject(target.value)) return;
    files.set(target as Place, file);
    return target as Place;
  });
  const others: Attrs = isObject(root[FILES_KEY]) ? root[FILES_KEY] : {};
  for (const [file, content] of contents) if (file !== first) setOwn(others, nameOf(file), content);
  return contents.size > 1 ? { ...root, [FILES_KEY]: others } : root;
}

/** Reads an OpenAPI document and the local files that it refers to, as one document. */
export function readOpenApi(file: string, options: ReadOpenApiOptions = {}): object {
  if (typeof file !== 'string') fail('bad-path', 'readOpenApi needs the path of a document.');
  options.onFile?.(file);
  return joinFiles(readDocument(readText(file), shown(file)), file, options);
}
