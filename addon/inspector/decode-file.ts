import { fail } from '../support/errors';

/** JSON starts with a byte-order mark or an ASCII character, and either shows the encoding. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : 'utf-8';
}

/** A file's text, in UTF-8 or UTF-16. No file names its code page, so those are refused. */
export function decodeFile(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') fail('bad-data', 'The file is UTF-32 or not text. Save it as UTF-8.');
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, '');
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0]!.split('\n').length;
    return fail(
      'bad-data',
      `Line ${line} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`,
    );
  }
}
