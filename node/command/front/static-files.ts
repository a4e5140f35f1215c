import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { mimes } from 'mrmime';
import type { MockRequest, Reply } from '../../../addon/routing/types';
import { fail } from '../../../addon/support/errors';
import { getOwn } from '../../../addon/support/objects';
import type { ServeOptions } from '../options';

/** The library lacks the first, and gives older names for the others. */
const MEDIA_TYPES: Record<string, string> = {
  ...mimes,
  ico: 'image/x-icon',
  xml: 'application/xml',
  yaml: 'application/yaml',
  yml: 'application/yaml',
};

function mediaTypeOf(file: string): string {
  const extension = path.extname(file).slice(1).toLowerCase();
  const type = getOwn(MEDIA_TYPES, extension) ?? 'application/octet-stream';
  return /^text\/|(json|yaml)$/.test(type) ? `${type}; charset=utf-8` : type;
}

const isFolder = (name: string): boolean =>
  statSync(name, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** json-server 1 always serves ./public, and 0 does unless it is given another folder. */
export function staticFolders(options: ServeOptions): string[] {
  const { static: given = [], 'json-server': version } = options;
  const missing = given.find((name) => !isFolder(name));
  if (missing) fail('bad-path', `--static takes a folder, and there is no folder ${missing}.`);
  const servesPublic = version === '1' || (version === '0' && given.length === 0);
  const folders = servesPublic && isFolder('public') ? ['public', ...given] : given;
  return folders.map((name) => path.resolve(name));
}

/** The real path of a file within `folder`. A link that leads out of it counts as missing. */
function fileWithin(folder: string, name: string): string | undefined {
  try {
    const wanted = path.join(folder, name);
    if (!statSync(wanted, { throwIfNoEntry: false })?.isFile()) return undefined;
    const real = realpathSync(wanted);
    return real.startsWith(path.join(realpathSync(folder), path.sep)) ? real : undefined;
  } catch {
    // No file can have this name: it is too long, or it goes through a file.
    return undefined;
  }
}

/** Undefined for a path that cannot be decoded, or that names `..` or a hidden file such as .env. */
function nameIn(urlPath: string): string | undefined {
  try {
    const name = decodeURIComponent(urlPath);
    return /[/\\]\.(?!well-known\/)/.test(name) ? undefined : name;
  } catch {
    return undefined;
  }
}

/** The answer for a request that names a file of one of the folders. */
export function staticReply(folders: string[], { method, url }: MockRequest): Reply | undefined {
  if (folders.length === 0 || (method !== 'GET' && method !== 'HEAD')) return undefined;
  const urlPath = url.split('?')[0]!;
  const name = nameIn(urlPath);
  if (!name) return undefined;

  for (const folder of folders) {
    const index = fileWithin(folder, `${name}/index.html`);
    // The page's relative links need the slash.
    if (index && !urlPath.endsWith('/')) {
      const location = `${urlPath}/${url.slice(urlPath.length)}`;
      return { status: 302, headers: { Location: location }, body: '' };
    }
    const file = index ?? fileWithin(folder, name);
    if (!file) continue;
    const body = readFileSync(file);
    const headers = {
      'Content-Type': mediaTypeOf(index ? 'index.html' : name),
      'Content-Length': String(body.length),
      'Cache-Control': 'no-cache',
    };
    return { status: 200, headers, body };
  }
  return undefined;
}
