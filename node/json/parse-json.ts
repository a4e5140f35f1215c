import { printParseErrorCode, visit } from 'jsonc-parser';
import { fail } from '../../addon/support/errors';
import { positionIn, shown } from '../shared/read-text';

const PROBLEMS: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a key in double quotes is expected, and no comma may follow the last one',
  ValueExpected: 'a value is expected, and no comma may follow the last one',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a "}" is missing',
  CloseBracketExpected: 'a "]" is missing',
  EndOfFileExpected: 'the file should end here',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this text has no closing quote',
  InvalidCharacter: 'this text holds a tab or another control character; escape it',
  InvalidEscapeCharacter: 'this text holds a backslash that should be doubled',
};

const escaped = (char: string): string =>
  `\\u${char.codePointAt(0)!.toString(16).padStart(4, '0')}`;

/** Parses JSON. Errors name their line and column, which JSON.parse does not always give. */
export function parseJson(text: string, file: string): unknown {
  const at = (offset: number): string => `${shown(file)}, ${positionIn(text, offset)}`;
  const keys: Set<string>[] = [];
  // What JSON.parse would lose without a word.
  const losses: [offset: number, what: string][] = [];

  visit(
    text,
    {
      onError(code, offset, length) {
        // Escaped, since it may be an invisible character.
        const found = text
          .slice(offset, offset + Math.min(length, 20))
          .replace(/[\p{C}\p{Z}]/gu, escaped);
        const problem =
          PROBLEMS[printParseErrorCode(code)] ??
          `${found} is not JSON; keys and texts need straight double quotes`;
        fail('bad-json', `${at(offset)}: ${text.trim() ? problem : 'the file is empty'}.`);
      },
      onObjectBegin: () => {
        keys.push(new Set());
      },
      onObjectEnd: () => {
        keys.pop();
      },
      onObjectProperty(key, offset) {
        const seen = keys.at(-1)!;
        if (seen.has(key))
          losses.push([offset, `this "${key}" replaces an earlier one. Remove one.`]);
        seen.add(key);
      },
      onLiteralValue(value, offset, length) {
        if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return;
        const written = text.slice(offset, offset + length);
        if (/^-?\d+$/.test(written) ? written !== String(value) : !Number.isFinite(value)) {
          losses.push([offset, `${written} is too large to stay exact. Put it in quotes.`]);
        }
      },
    },
    { disallowComments: true },
  );

  for (const [offset, what] of losses.slice(0, 5)) console.warn(`Morgana: ${at(offset)}: ${what}`);
  return JSON.parse(text);
}
