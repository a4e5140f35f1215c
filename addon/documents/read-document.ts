import { decodeText, withoutByteOrderMark } from '../support/decode-text';
import { fail, shown } from '../support/errors';
import { isObject, type Attrs } from '../support/objects';
import { tagOf } from '../support/tags';
import { parseJson } from './parse-json';
import { parseYaml } from './parse-yaml';

/** A document's data, its JSON or YAML text, or the bytes of its file. */
export type DocumentSource = string | ArrayBuffer | ArrayBufferView | object;

/** YAML would take much broken JSON, and read it as something else. */
function isJson(text: string, name: string): boolean {
  if (/\.ya?ml$/i.test(name)) return false;
  return /\.(json|har)$/i.test(name) || /^\s*(\[\s*)*(\{\s*["}]|\[\s*["\]]|\/[/*])/.test(text);
}

function sourceText(source: unknown, name: string): string | undefined {
  if (typeof source === 'string') return withoutByteOrderMark(source);
  if (tagOf(source) === 'ArrayBuffer')
    return decodeText(new Uint8Array(source as ArrayBuffer), name);
  if (!ArrayBuffer.isView(source)) return undefined;
  return decodeText(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), name);
}

function parse(text: string, name: string): unknown {
  // What a UTF-16 file looks like after it was read as UTF-8, which has already lost its accents.
  if (text.slice(0, 4).includes('\0')) {
    fail('bad-document', `${name} is UTF-16 that was read as UTF-8. Pass the file's bytes.`);
  }
  if (!text.trim()) fail('bad-document', `${name} is empty.`);
  return isJson(text, name) ? parseJson(text, name) : parseYaml(text, name);
}

/**
 * The object or list that a document holds. `name` starts each message: a file's path, or words such
 * as "The collection". An object is returned as it is, and YAML aliases share one value, so the
 * caller must not change the result.
 */
export function readDocument(source: unknown, name: string): Attrs {
  const text = sourceText(source, name);
  const data = text === undefined ? source : parse(text, name);
  const kind = tagOf(data);
  if (kind === 'Promise') fail('bad-document', `${name} is a promise. Await it first.`);
  if (isObject(data) && ['Object', 'Array', 'Module'].includes(kind)) return data;
  const found = isObject(data) ? `a ${kind}` : shown(data);
  return fail(
    'bad-document',
    `${name} must be an object, or the JSON or YAML text of one, but it is ${found}. ` +
      'A path or a URL is not loaded: pass what the file holds.',
  );
}
