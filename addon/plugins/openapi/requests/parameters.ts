import { headerValue } from '../../../http/headers';
import type { HeaderMap } from '../../../routing/types';
import { getOwn } from '../../../support/objects';
import type { Operation, Parameter } from '../document/operation';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { flawsIn } from '../schemas/validate';
import { coerce, nest, parseOrKeep } from './coerce';
import { problemsAt, type Problem } from './problem';

/** The parts of a request in which parameters travel. */
export interface Sent {
  pathValues: string[];
  search: URLSearchParams;
  headers: HeaderMap;
}

const DELIMITERS: Record<string, string> = {
  spaceDelimited: ' ',
  tabDelimited: '\t',
  pipeDelimited: '|',
};

/** OpenAPI describes the first three elsewhere, and a browser adds the rest after the mock. */
const UNCHECKED_HEADERS =
  /^(accept|content-type|authorization|content-length|user-agent|host|origin|referer|cookie)$/i;

/** Splits the one text that a list or an object is written in. */
export function unpack(text: string, { style, explodes, schema, isJson }: Parameter): unknown {
  if (isJson) return parseOrKeep(text);
  const { type } = shapeOf(schema);
  if (type !== 'array' && type !== 'object') return coerce(text, schema);
  const pieces = text ? text.split(DELIMITERS[style] ?? ',').map((piece) => piece.trim()) : [];
  if (type === 'array') return coerce(pieces, schema);
  const flat = explodes ? pieces.flatMap((piece) => piece.split('=', 2)) : pieces;
  const pairs = flat.flatMap((key, at) => (at % 2 === 0 ? [[key, flat[at + 1] ?? '']] : []));
  return coerce(Object.fromEntries(pairs), schema);
}

function objectInQuery({ name, style, schema }: Parameter, search: URLSearchParams): unknown {
  const inBrackets = [...search].filter(([key]) => key.startsWith(`${name}[`));
  if (inBrackets.length > 0) return coerce(getOwn(nest(inBrackets, new Map()), name), schema);
  const properties = propertiesOf(schema);
  const own = [...search].filter(([key]) => properties.has(key));
  return style === 'form' && own.length > 0 ? coerce(nest(own, properties), schema) : undefined;
}

function inQuery(parameter: Parameter, search: URLSearchParams): unknown {
  const { name, schema, explodes, isJson } = parameter;
  const { type } = shapeOf(schema);
  const texts = search.getAll(name).concat(search.getAll(`${name}[]`));
  const isObjectLike = type === 'object' || parameter.style === 'deepObject';
  if (texts.length === 0) return isObjectLike ? objectInQuery(parameter, search) : undefined;
  const isList = texts.length > 1 || (type === 'array' && explodes && !isJson);
  return isList ? coerce(texts, schema) : unpack(texts[0]!, parameter);
}

function inPath(parameter: Parameter, text: string): unknown {
  const { style, name, explodes } = parameter;
  if (style === 'matrix') return unpack(text.split(`;${name}=`).slice(1).join(), parameter);
  if (style !== 'label') return unpack(text, parameter);
  const isList = explodes && shapeOf(parameter.schema).type === 'array';
  return unpack(isList ? text.slice(1).replaceAll('.', ',') : text.slice(1), parameter);
}

function valueOf(parameter: Parameter, operation: Operation, sent: Sent): unknown {
  if (parameter.in === 'query') return inQuery(parameter, sent.search);
  if (parameter.in === 'path') {
    return inPath(parameter, sent.pathValues[operation.template.names.indexOf(parameter.name)]!);
  }
  const text = headerValue(sent.headers, parameter.name.toLowerCase());
  return text === undefined ? undefined : unpack(String(text), parameter);
}

function isChecked({ name, in: place }: Parameter, { template }: Operation): boolean {
  if (place === 'header') return !UNCHECKED_HEADERS.test(name);
  // A page's cookies do not pass through fetch, so they cannot be missed.
  return place === 'query' || (place === 'path' && template.names.includes(name));
}

/** The typed values of the query's parameters, and what is wrong with any parameter. */
export function readParameters(operation: Operation, sent: Sent) {
  const query = new Map<string, unknown>();
  const problems: Problem[] = [];
  for (const parameter of operation.details.parameters) {
    if (!isChecked(parameter, operation)) continue;
    const { name, in: place, schema } = parameter;
    const value = valueOf(parameter, operation, sent);
    if (value === undefined) {
      if (parameter.isRequired) problems.push({ in: place, keys: [name], text: 'is required' });
      continue;
    }
    problems.push(...problemsAt(place, flawsIn(value, schema), name));
    if (place === 'query') query.set(name, value);
  }
  return { query, problems };
}
