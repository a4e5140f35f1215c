import { parseJson } from '../../../documents/parse-json';
import { isBlob, isRawBody, tagOf } from '../../../support/tags';
import { decodeUtf8 } from '../../../support/utf8';
import { essenceOf, isFormType, isJsonType, jsonIn, mediaFor, type Media } from '../document/media';
import type { Operation } from '../document/operation';
import { propertiesOf } from '../schemas/shape';
import { flawsIn } from '../schemas/validate';
import { coerce, nest } from './coerce';
import { problemsAt, type Problem } from './problem';

export interface Body {
  /** Undefined if there is none, or if it is neither JSON nor a form. */
  value?: unknown;
  media?: Media;
  problems: Problem[];
  /** Set if the fault is one of form and not of content. */
  status?: 400 | 415;
}

const isForm = (body: unknown): body is FormData =>
  /^(FormData|URLSearchParams)$/.test(tagOf(body));

const refused = (status: 400 | 415, text: string): Body => ({
  status,
  problems: [{ in: 'body', keys: [], text }],
});

/** The text of a body that can be read at once. */
export function textOf(body: unknown): string | undefined {
  if (typeof body === 'string') return body;
  const isBytes = ArrayBuffer.isView(body) || tagOf(body) === 'ArrayBuffer';
  if (isBytes) return decodeUtf8(body as ArrayBuffer);
  return isRawBody(body) ? undefined : String(body ?? '');
}

function typeOf(body: unknown, label: string, content: Media[]): string {
  if (tagOf(body) === 'FormData') return 'multipart/form-data';
  if (isForm(body)) return 'application/x-www-form-urlencoded';
  // fetch labels any text as plain, and jQuery as a form, unless they are told otherwise.
  const isDefault = /^(text\/plain|application\/x-www-form-urlencoded|)$/.test(essenceOf(label));
  const isJsonText = typeof body === 'string' && /^\s*[{[]/.test(body);
  if (isDefault && isJsonText && jsonIn(content)) return 'application/json';
  return label || (isBlob(body) && body.type) || content[0]!.type;
}

function readForm(body: unknown, { schema }: Media): unknown {
  const form = isForm(body) ? body : new URLSearchParams(textOf(body));
  // A file stands for its name.
  const entries = [...form].map(([key, part]): [string, string] => [
    key,
    typeof part === 'string' ? part : part.name,
  ]);
  return coerce(nest(entries, propertiesOf(schema)), schema);
}

/** Parses a JSON text, or says why it is none. */
export function readJson(text: string): Body {
  try {
    return { value: parseJson(text, ''), problems: [] };
  } catch (error) {
    const reason = (error as Error).message.replace(/^Morgana: ,? ?|\.$/g, '');
    return refused(400, `is not valid JSON (${reason})`);
  }
}

/** Reads and checks a request's body. `label` is its Content-Type. */
export function readBody(operation: Operation, body: unknown, label = ''): Body {
  const documented = operation.details.body;
  if (!documented) return { problems: [] };
  if (body == null || body === '' || (body as ArrayBuffer).byteLength === 0) {
    return documented.isRequired ? refused(400, 'is required') : { problems: [] };
  }
  const type = typeOf(body, label, documented.content);
  const media = mediaFor(documented.content, type);
  if (!media) {
    const known = documented.content.map((each) => each.type).join(' or ');
    return refused(415, `must have the Content-Type ${known}, but has ${essenceOf(type)}`);
  }

  const isReadable = isForm(body) || (!/^multipart/i.test(type) && textOf(body) !== undefined);
  if (!isReadable || !(isJsonType(type) || isFormType(type))) return { media, problems: [] };
  const read = isFormType(type) ? { value: readForm(body, media) } : readJson(textOf(body)!);
  if (read.value === undefined) return read as Body;
  const problems = problemsAt('body', flawsIn(read.value, media.schema));
  return { value: read.value, media, problems };
}
