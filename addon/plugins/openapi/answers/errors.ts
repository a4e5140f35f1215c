// A refusal in the shape that the document gives its errors.

import type { HttpError } from '../../../http/error';
import { statusText } from '../../../http/status-text';
import type { Attrs } from '../../../support/objects';
import type { Random } from '../../../values/random';
import { jsonIn, type Media } from '../document/media';
import type { Operation } from '../document/operation';
import type { Call } from '../requests/call';
import { fieldOf, sentenceOf, type Problem } from '../requests/problem';
import { plain } from '../resources/names';
import { isValid } from '../schemas/is-valid';
import { ANYTHING, NOTHING, type Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { fit, fitScalar } from '../values/fit';
import type { Answer } from './reply';

const DEEPEST_ERROR = 5;
const MESSAGE =
  /^(error_?)?(messages?|msg|details?|description|reason|errors?|text|body)$|_message$/;

const OWN_SHAPE: Media = { type: 'application/json', schema: ANYTHING, examples: new Map() };

/** What one error, or one item of a list of errors, is about. */
interface Subject {
  status: number;
  message: string;
  problems: Problem[];
}

/** The status for a request that breaks the document: 400 or 422, whichever it lists. */
export function statusForProblems({ operation, body, problems }: Call): number {
  if (body.status === 415) return 415;
  const isAboutContent = !body.status && problems.every((problem) => problem.in === 'body');
  const listed = operation.details.responses.map(({ status }) => Number(status));
  return (
    (isAboutContent ? [422, 400] : [400, 422]).find((status) => listed.includes(status)) ?? 400
  );
}

function scalarsFor(name: string, { status, message, problems: [problem] }: Subject): unknown[] {
  const reason = statusText(status);
  const spellings = [plain(reason), plain(reason).toUpperCase(), reason, 'invalid', 'error'];
  if (MESSAGE.test(name)) return [message, true, ...spellings];
  if (/^(http_)?status(_code)?$/.test(name)) return [status, ...spellings];
  if (/code$/.test(name)) return [plain(reason), status, ...spellings];
  if (name === 'title') return [reason];
  if (/^(success|ok)$/.test(name)) return [false];
  if (!problem) return [];
  if (name === 'pointer') return problem.in === 'body' ? [['', ...problem.keys].join('/')] : [];
  if (name === 'parameter') return problem.in === 'body' ? [] : [fieldOf(problem)];
  if (/^(in|location)$/.test(name)) return [problem.in];
  return /^(field(_name)?|param|property(_path)?|path|name|key|target|attribute)$/.test(name)
    ? [fieldOf(problem)]
    : [];
}

/** One subject for each problem. */
function split(subject: Subject): Subject[] {
  if (subject.problems.length === 0) return [subject];
  return subject.problems.map((each) => ({
    ...subject,
    message: sentenceOf(each),
    problems: [each],
  }));
}

/** What there is to say under this name. Undefined leaves the member out, or to be generated. */
function describe(name: string, schema: Schema, subject: Subject, depth: number): unknown {
  const { type, items, others } = shapeOf(schema);
  const properties = propertiesOf(schema);
  if (depth > DEEPEST_ERROR) return undefined;
  if (type === 'array') {
    const [problem] = subject.problems;
    if (/^(loc|path)$/.test(name)) return problem ? [problem.in, ...problem.keys] : [];
    return split(subject).map((each) => describe('message', items, each, depth + 1));
  }
  if (properties.size > 0) {
    const members = [...properties].map(([key, each]) => [
      key,
      describe(plain(key), each, subject, depth + 1),
    ]);
    return Object.fromEntries(members);
  }
  if (type === 'object' && others !== NOTHING) {
    // A map from each field to what is wrong with it.
    const entries = split(subject).map((each) => [
      (each.problems[0] && fieldOf(each.problems[0])) || 'message',
      describe('message', others ?? ANYTHING, each, depth + 1),
    ]);
    return Object.fromEntries(entries);
  }
  return scalarsFor(name, subject)
    .map((value) => fitScalar(value, schema))
    .find((value) => value !== undefined);
}

/** The operation's own shape for the status, or else one that the document uses for other errors. */
function errorMedia(status: number, operation: Operation, all: Operation[]): Media {
  const documented = operation.responseFor(status)?.content ?? [];
  const own = jsonIn(documented) ?? documented[0];
  if (own && (status === operation.usualStatus || !isUsualDefault(operation, status))) return own;
  for (const { details } of [operation, ...all]) {
    const errors = details.responses.filter((each) => /^4/.test(each.status));
    const exact = errors.filter((each) => each.status === String(status));
    const borrowed = jsonIn([...exact, ...errors].flatMap(({ content }) => content));
    if (borrowed) return borrowed;
  }
  return OWN_SHAPE;
}

/** Whether "default" stands for the status, but describes the operation's success. */
function isUsualDefault(operation: Operation, status: number): boolean {
  return operation.responseFor(status) === operation.responseFor(operation.usualStatus);
}

export function answerRefusal(
  refusal: HttpError,
  operation: Operation,
  all: Operation[],
  random: Random,
): Answer {
  const { status, reason: message, problems, headers } = refusal;
  const media = errorMedia(status, operation, all);
  const { schema } = media;
  const { type, properties } = shapeOf(schema);
  if (properties.size === 0 && propertiesOf(schema).size === 0 && (!type || type === 'object')) {
    const errors = problems.map((each) => ({
      in: each.in,
      field: fieldOf(each),
      message: sentenceOf(each),
    }));
    const value = { message, ...(errors.length > 0 && { errors }) };
    if (isValid(value, schema)) return { status, headers, media, value };
  }

  const described = describe('message', schema, { status, message, problems }, 0);
  const value = fit(described, schema, 'error', { random, subject: operation.label });
  const said = JSON.stringify(value);
  const isSaid = split({ status, message, problems }).every((each) =>
    said.includes(JSON.stringify(each.message).slice(1, -1)),
  );
  // A shape without a place for the message may allow one more member, or have a title.
  const fuller = ['detail', 'title', 'message'].map((name) => ({
    ...(value as Attrs),
    [name]: message,
  }));
  const completed = isSaid ? undefined : fuller.find((each) => isValid(each, schema));
  return { status, headers, media, value: completed ?? value };
}
