import { printParseErrorCode, visit } from 'jsonc-parser';
import { positionIn } from '../support/decode-text';
import { fail } from '../support/errors';
import { isNestedTooDeeply } from '../support/json';
import { MAX_DEPTH, TOO_DEEP } from './limits';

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

/** Throws for the first fault in the text. This is slow, so only a faulty text gets here. */
function reportFault(text: string, name: string): never {
  const failAt = (offset: number, problem: string): never =>
    fail('bad-json', `${name}, ${positionIn(text, offset)}: ${problem}.`);
  let depth = 0;
  const enter = (offset: number): void => {
    depth++;
    if (depth > MAX_DEPTH) failAt(offset, TOO_DEEP);
  };
  const leave = (): void => {
    depth--;
  };

  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError(code, offset, length) {
        // Escaped, since it may be an invisible character.
        const found = text
          .slice(offset, offset + Math.min(length, 20))
          .replace(/[\p{C}\p{Z}]/gu, escaped);
        const problem =
          PROBLEMS[printParseErrorCode(code)] ??
          `${found} is not JSON; keys and texts need straight double quotes`;
        failAt(offset, text.trim() ? problem : 'the file is empty');
      },
    },
    { disallowComments: true },
  );
  return fail('bad-json', `${name} is not JSON.`);
}

/** Parses JSON. Errors name their line and column, which JSON.parse does not always give. */
export function parseJson(text: string, name: string): unknown {
  // Before parsing, since a few megabytes of brackets would fill the heap.
  if (isNestedTooDeeply(text, MAX_DEPTH)) reportFault(text, name);
  try {
    return JSON.parse(text);
  } catch {
    return reportFault(text, name);
  }
}
