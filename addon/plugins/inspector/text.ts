import { stringify } from '../../persistence/format';
import { isObject, isPlainObject } from '../../support/objects';

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const clipped = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : valueText(error)).replace(/^Morgana: /, '');
}

/** A test for whether a text holds every word of `query`, in any case. */
export function wordSearch(query: string): ((text: string) => boolean) | undefined {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return undefined;
  return (text) => {
    const lower = text.toLowerCase();
    return words.every((word) => lower.includes(word));
  };
}

/** Any value on one line. It never throws. */
export function valueText(value: unknown): string {
  if (typeof value === 'function') return '[function]';
  if (!isObject(value)) return String(value);
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof Blob) {
    const name = value instanceof File ? `File ${value.name}` : 'Blob';
    return `[${[name, value.type, counted(value.size, 'byte')].filter(Boolean).join(', ')}]`;
  }
  try {
    const { toJSON, constructor } = value;
    const isJson = toJSON || Array.isArray(value) || isPlainObject(value);
    return isJson ? stringify(value) : `[${constructor.name}]`;
  } catch {
    return '[circular]';
  }
}

/** Indents JSON by its tokens, since parsing would round large numbers and reorder keys. */
function indented(json: string): string {
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, 40))}`;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    if (/^[{[,]$/.test(token)) return token + newLine();
    if (/^[}\]]$/.test(token)) return newLine() + token;
    if (token.startsWith('"')) return token;
    return token === ':' ? ': ' : token.replace(/\s/g, '');
  });
}

export function isJsonText(body: unknown): body is string {
  try {
    return typeof body === 'string' && JSON.parse(body) !== undefined;
  } catch {
    return false;
  }
}

/** A request's or response's body, laid out for reading. */
export function bodyText(body: unknown): string {
  if (body == null) return '';
  if (typeof body === 'string') return isJsonText(body) ? indented(body) : body;
  if (globalThis.ReadableStream && body instanceof ReadableStream) return '[stream]';
  if (body instanceof FormData || body instanceof URLSearchParams) {
    return Array.from(body, ([name, value]) => `${name}: ${valueText(value)}`).join('\n');
  }
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body)) {
    return `[${counted(body.byteLength, 'byte')}]`;
  }
  return body instanceof Document ? new XMLSerializer().serializeToString(body) : valueText(body);
}
