// What one request and its response do that the document does not allow.

import { Body } from '../../../http/body';
import { essenceOf, isJsonType } from '../../../http/media-types';
import { headerValue } from '../../../http/headers';
import type { RecordedRequest } from '../../../routing/types';
import { mediaFor } from '../document/media';
import type { DocumentedResponse, Operation } from '../document/operation';
import { readCall, type Call } from '../requests/call';
import { unpack } from '../requests/parameters';
import { problemsAt, sentenceOf, type Problem } from '../requests/problem';
import { propertiesOf } from '../schemas/shape';
import { flawsIn } from '../schemas/validate';
import { straysIn } from './strays';

export interface Strictness {
  unknownProperties: boolean;
}

const aboutBody = (text: string): Problem[] => [{ in: 'body', keys: [], text }];

function unknownIn({ operation, search, body }: Call): Problem[] {
  const known = operation.details.parameters
    .filter((parameter) => parameter.in === 'query')
    .flatMap(({ name, schema }) => [name, ...propertiesOf(schema).keys()]);
  const isKnown = (key: string): boolean =>
    known.some((name) => key === name || key.startsWith(`${name}[`));
  const unknown = [...new Set(search.keys())].filter((key) => !isKnown(key));
  const wanted = { unknown: true, writeOnly: false };
  const strays =
    body.media && body.problems.length === 0 ? straysIn(body.value, body.media.schema, wanted) : [];
  return [
    ...unknown.map((key) => ({ in: 'query', keys: [key], text: 'is not in the document' })),
    ...problemsAt('body', strays),
  ];
}

export function requestViolations(
  operation: Operation,
  pathValues: string[],
  request: RecordedRequest,
  strictness: Strictness,
): string[] {
  const call = readCall(operation, pathValues, request);
  const problems = [...call.problems, ...(strictness.unknownProperties ? unknownIn(call) : [])];
  return problems.map((problem) => `${operation.label}, request: ${sentenceOf(problem)}`);
}

function headerProblems({ headers }: DocumentedResponse, request: RecordedRequest): Problem[] {
  return headers.flatMap((header) => {
    const { name, isRequired, schema } = header;
    if (/^content-(type|length)$/i.test(name)) return [];
    const text = headerValue(request.responseHeaders, name.toLowerCase());
    if (text !== undefined)
      return problemsAt('header', flawsIn(unpack(text, header), schema), name);
    return isRequired ? [{ in: 'header', keys: [name], text: 'is required' }] : [];
  });
}

function bodyProblems(
  { content }: DocumentedResponse,
  request: RecordedRequest,
  strictness: Strictness,
): Problem[] {
  const { method, status, responseBody, responseHeaders } = request;
  const body = new Body(responseBody);
  const { text } = body;
  if (method === 'HEAD' || status === 204 || status === 304) return [];
  if (content.length === 0) {
    // A handler that returns nothing sends {}, and documents rarely describe every error's body.
    const isHarmless = text === '' || text === '{}' || status! >= 400;
    return isHarmless ? [] : aboutBody('is not in the document, which gives this answer none');
  }
  if (text === '') return aboutBody('is required');
  const type = headerValue(responseHeaders, 'content-type') ?? content[0]!.type;
  const media = mediaFor(content, type);
  if (!media) {
    const known = content.map((each) => each.type).join(' or ');
    return aboutBody(`must have the Content-Type ${known}, but has ${essenceOf(type)}`);
  }
  if (!isJsonType(type) || text === undefined) return [];

  if (body.jsonFault) return body.jsonFault.problems;
  const value = body.json();
  const flaws = flawsIn(value, media.schema);
  const wanted = { unknown: strictness.unknownProperties, writeOnly: true };
  return problemsAt('body', [...flaws, ...straysIn(value, media.schema, wanted)].filter(isFirstAt));
}

const isFirstAt = ({ keys }: { keys: string[] }, at: number, all: { keys: string[] }[]): boolean =>
  all.findIndex((other) => other.keys.join('/') === keys.join('/')) === at;

export function responseViolations(
  operation: Operation,
  request: RecordedRequest,
  strictness: Strictness,
): string[] {
  const { responses } = operation.details;
  const response = operation.responseFor(request.status!);
  const subject = `${operation.label}, response ${request.status}`;
  if (!response) {
    const known = responses.map(({ status }) => status).join(', ');
    const isImplied = !known || (operation.listsOnlyErrors && request.status! < 300);
    return isImplied ? [] : [`${subject}: The status is not in the document, which has ${known}.`];
  }
  const problems = [
    ...headerProblems(response, request),
    ...bodyProblems(response, request, strictness),
  ];
  return problems.map((problem) => `${subject}: ${sentenceOf(problem)}`);
}
