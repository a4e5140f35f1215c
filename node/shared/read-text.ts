import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../addon/support/errors';

/** A path as messages give it: short if it is under the working directory. */
export function shown(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative || '.';
}

/** "line 3, column 7" for an offset into `text`. */
export function positionIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${[...lines.at(-1)!].length + 1}`;
}

function decodeUtf32(bytes: Buffer, order: 'le' | 'be'): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(view.getUint32(at, order === 'le'));
  }
  return text;
}

/** Source starts with a byte-order mark or an ASCII character, and either shows the encoding. */
function decodeWide(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const decode = (label: string): string => new TextDecoder(label, { fatal: true }).decode(bytes);
  if (/^(fffe|..00)0000/.test(start)) return decodeUtf32(bytes, 'le');
  if (/^0000(feff|00..)/.test(start)) return decodeUtf32(bytes, 'be');
  if (/^(fffe|..00)/.test(start)) return decode('utf-16le');
  if (/^(feff|00)/.test(start)) return decode('utf-16be');
  return undefined;
}

/** What Windows calls ANSI. No file says which code page it is in, so the guess is announced. */
function decodeLegacy(bytes: Buffer, file: string): string {
  const asUtf8 = bytes.toString();
  const place = positionIn(asUtf8, asUtf8.indexOf('\ufffd'));
  if (/[^\p{ASCII}\ufffd]/u.test(asUtf8)) {
    fail('bad-file', `${shown(file)} is not valid UTF-8 at ${place}. Save it as UTF-8.`);
  }
  console.warn(
    `Morgana: ${shown(file)} is not UTF-8 at ${place}, so it is read as Windows-1252. ` +
      'If its accents look wrong, save it as UTF-8.',
  );
  // Without `stream`, some Node versions decode this as Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** Reads a text file in whichever encoding an editor or a shell saved it. */
export function readText(file: string): string {
  let bytes: Buffer;
  let wide: string | undefined;
  try {
    bytes = readFileSync(file);
    wide = decodeWide(bytes);
  } catch (error) {
    fail('bad-file', `${shown(file)} cannot be read as text: ${(error as Error).message}`);
  }
  const text = wide ?? (isUtf8(bytes) ? bytes.toString() : decodeLegacy(bytes, file));
  return text.replace(/^\ufeff+/, '');
}
