import type { Body } from '../../../http/body';
import { essenceOf, isFormType, isJsonType } from '../../../http/media-types';
import { tagOf } from '../../../support/tags';
import { jsonIn, mediaFor, type Media } from '../document/media';
import type { Operation } from '../document/operation';
import { propertiesOf } from '../schemas/shape';
import { flawsIn } from '../schemas/validate';
import { coerce, nest } from './coerce';
import { problemsAt, type Problem } from './problem';

/** A body as the document describes it. */
export interface CheckedBody {
  /** Undefined if there is none, or if it is neither JSON nor a form. */
  value?: unknown;
  media?: Media;
  problems: Problem[];
  /** Set if the fault is one of form and not of content. */
  status?: 400 | 415;
}

const refused = (status: 400 | 415, text: string): CheckedBody => ({
  status,
  problems: [{ in: 'body', keys: [], text }],
});

function typeOf(body: Body, content: Media[]): string {
  if (tagOf(body.form) === 'FormData') return 'multipart/form-data';
  if (body.form) return 'application/x-www-form-urlencoded';
  const isDefault = /^(text\/plain|application\/x-www-form-urlencoded|)$/.test(body.type);
  if (isDefault && body.looksLikeJson && jsonIn(content)) return 'application/json';
  return body.label || content[0]!.type;
}

function readForm(body: Body, { schema }: Media): unknown {
  const form = body.form ?? new URLSearchParams(body.text);
  // A file stands for its name.
  const entries = [...form].map(([key, part]): [string, string] => [
    key,
    typeof part === 'string' ? part : part.name,
  ]);
  return coerce(nest(entries, propertiesOf(schema)), schema);
}

/** Reads and checks a request's body. */
export function readBody(operation: Operation, body: Body): CheckedBody {
  const documented = operation.details.body;
  if (!documented) return { problems: [] };
  if (body.text === '') {
    return documented.isRequired ? refused(400, 'is required') : { problems: [] };
  }
  const type = typeOf(body, documented.content);
  const media = mediaFor(documented.content, type);
  if (!media) {
    const known = documented.content.map((each) => each.type).join(' or ');
    return refused(415, `must have the Content-Type ${known}, but has ${essenceOf(type)}`);
  }

  const hasFields = isFormType(type) && (body.form || (!/^multipart/i.test(type) && body.text));
  const isJson = isJsonType(type) && !body.isUnloaded;
  if (!hasFields && !isJson) return { media, problems: [] };
  const fault = isJson && body.jsonFault;
  if (fault) return { status: 400, problems: fault.problems };
  const value = isJson ? body.json() : readForm(body, media);
  return { value, media, problems: problemsAt('body', flawsIn(value, media.schema)) };
}
