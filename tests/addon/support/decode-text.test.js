import { expect, test } from 'vitest';
import { decodeText, decodeUnicode } from '../../../addon/support/decode-text';

test('decodeUnicode refuses a code page', () => {
  expect(() => decodeUnicode(Buffer.from('a\ncafé', 'latin1'), 'a.json')).toThrow(
    'a.json is not valid UTF-8 at line 2, column 4',
  );
});

test('damaged Unicode is never taken for a code page', () => {
  expect(() => decodeText(Buffer.from([0xc3, 0xa9, 0xe8]), 'a.json')).toThrow('column 2');
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0x41]), 'a.json')).toThrow('not valid UTF-16LE');
});
