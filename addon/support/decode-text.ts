import { fail } from './errors';
import { lastOf } from './lists';

/** "line 3, column 7" for an offset into `text`. */
export function positionIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${[...lastOf(lines)!].length + 1}`;
}

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\ufeff+/, '');
}

/** Source starts with a byte-order mark or an ASCII character, and either shows the encoding. */
function encodingOf(bytes: Uint8Array): string {
  const hex = (byte: number): string => byte.toString(16).padStart(2, '0');
  const start = Array.from(bytes.subarray(0, 4), hex).join('');
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00)/.test(start) ? 'utf-16be' : 'utf-8';
}

/** Throws on bytes that the encoding does not allow. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (!encoding.startsWith('utf-32'))
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = encoding === 'utf-32le';
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(view.getUint32(at, isLittleEndian));
  }
  return text;
}

function refuseBytes(bytes: Uint8Array, name: string): never {
  const encoding = encodingOf(bytes);
  const problem =
    encoding === 'utf-8'
      ? `is not valid UTF-8 at ${firstFault(bytes)}`
      : `cannot be read as text: it is not valid ${encoding.toUpperCase()}`;
  fail('bad-file', `${name} ${problem}. Save it as UTF-8.`);
}

function firstFault(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(bytes);
  return positionIn(asUtf8, asUtf8.indexOf('\ufffd'));
}

/** A file's text, if it is in UTF-8, UTF-16 or UTF-32. `name` is for messages. */
export function decodeUnicode(bytes: Uint8Array, name: string): string {
  try {
    return withoutByteOrderMark(decodeAs(encodingOf(bytes), bytes));
  } catch {
    return refuseBytes(bytes, name);
  }
}

/** Whether nothing but the ASCII in these bytes makes sense as UTF-8. */
function isLegacy(bytes: Uint8Array): boolean {
  return (
    encodingOf(bytes) === 'utf-8' && !/[^\p{ASCII}\ufffd]/u.test(new TextDecoder().decode(bytes))
  );
}

/** Also reads what Windows calls ANSI. No file names its code page, so the guess is announced. */
export function decodeText(bytes: Uint8Array, name: string): string {
  try {
    return decodeUnicode(bytes, name);
  } catch (error) {
    if (!isLegacy(bytes)) throw error;
  }
  console.warn(
    `Morgana: ${name} is not UTF-8 at ${firstFault(bytes)}, so it is read as Windows-1252. ` +
      'If its accents look wrong, save it as UTF-8.',
  );
  // Without `stream`, some Node versions decode this as Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
