import JSON5 from 'json5';
import { MAX_DEPTH, TOO_DEEP } from '../../../addon/documents/limits';
import { fail } from '../../../addon/support/errors';
import { isNestedTooDeeply } from '../../../addon/support/json';

// The closing marks are optional, so that an unclosed one is passed once and not tried again.
const TEXT_OR_COMMENT =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|\/\/[^\n\r]*|\/\*.*?(?:\*\/|$)/gs;

export function parseJson5(text: string, name: string): unknown {
  if (isNestedTooDeeply(text.replace(TEXT_OR_COMMENT, '').trim(), MAX_DEPTH)) {
    fail('bad-json', `${name}: ${TOO_DEEP}.`);
  }
  try {
    return JSON5.parse(text);
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as Error & Record<string, number>;
    const problem = message.replace(/^JSON5: | at \d+:\d+$/g, '');
    fail('bad-json', `${name}, line ${lineNumber}, column ${columnNumber}: ${problem}.`);
  }
}

export const stringifyJson5 = (data: unknown, indent: string): string =>
  JSON5.stringify(data, null, indent);
