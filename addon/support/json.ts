/** Deeper JSON overflows the stack of whatever copies or stringifies it. */
export const NESTING_LIMIT = 1000;

/** The index of the quote that ends the string which opens at `start`, or the text's length. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/**
 * Whether `text` opens more than `limit` arrays and objects inside each other. Ask before parsing:
 * `JSON.parse` needs memory for each level, and this needs none.
 */
export function isNestedTooDeeply(text: string, limit = NESTING_LIMIT): boolean {
  if (text.length <= limit || !/^\s*[[{]/.test(text)) return false;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    if (depth > limit) return true;
  }
  return false;
}

/** Null if `text` is not JSON, or is nested too deeply to use. */
export function jsonOrNull(text: string): unknown {
  try {
    return isNestedTooDeeply(text) ? null : JSON.parse(text);
  } catch {
    return null;
  }
}
