import { essenceOf, isJsonType } from '../../../http/media-types';
import { Response } from '../../../routing/handlers/response';
import { headerValue } from '../../../http/headers';
import type { HeaderMap } from '../../../routing/types';
import { copyInto, isObject } from '../../../support/objects';
import type { Random } from '../../../values/random';
import { isWithin, jsonIn, type Media } from '../document/media';
import type { Operation, Parameter } from '../document/operation';
import { shapeOf } from '../schemas/shape';
import { validAmong } from '../schemas/validate';
import { generate } from '../values/generate';
import { toXml } from './xml';

/** An answer before it is written in its media type. */
export interface Answer {
  status: number;
  headers?: HeaderMap;
  /** Undefined for an answer without a body. */
  media?: Media;
  value?: unknown;
}

/** One grey pixel. A browser shows it whichever kind of image it is labelled as. */
const PNG_IN_HEX =
  '89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b55' +
  '0000000a49444154789c6338030000ce00cdd46690b00000000049454e44ae426082';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

/** These describe the very bytes of the answer, so a made-up value would garble it. */
const NEVER_MADE_UP =
  /^(content-(type|length|encoding|range)|transfer-encoding|connection|access-control-.*)$/i;

/** The documented form that the client accepts. JSON wins where it would take any. */
export function negotiate(content: Media[], requestHeaders: HeaderMap): Media | undefined {
  if (content.length < 2) return content[0];
  const weightOf = (range: string): number => Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
  const ranges = (headerValue(requestHeaders, 'accept') ?? '').split(',');
  // A browser's address bar asks for HTML and then XML, but whoever is typing there wants JSON.
  const isNavigation = essenceOf(ranges[0]!) === 'text/html' && ranges.length > 1;
  const accepted = (isNavigation ? [] : ranges)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .map((range) => content.filter(({ type }) => isWithin(type, range)))
    .find((fitting) => fitting.length > 0);
  return jsonIn(accepted ?? content) ?? (accepted ?? content)[0];
}

function concreteType({ type, schema }: Media): string {
  if (!type.includes('*')) return type;
  if (shapeOf(schema).rules.format === 'binary' && !/^image/.test(type))
    return 'application/octet-stream';
  return { image: 'image/png', text: 'text/plain' }[type.split('/')[0]!] ?? 'application/json';
}

function encode(value: unknown, type: string, { schema }: Media): string | Uint8Array {
  if (isJsonType(type)) return JSON.stringify(value);
  if (/^image\/svg/.test(type)) return /<svg/.test(String(value)) ? String(value) : SVG;
  if (/^image\//.test(type))
    return Uint8Array.from(PNG_IN_HEX.match(/../g)!, (hex) => parseInt(hex, 16));
  const isXml = /[/+]xml$/.test(essenceOf(type));
  if (isXml && !/^\s*</.test(String(value))) return toXml(value, schema);
  if (!isObject(value)) return String(value);
  const isForm = /urlencoded/.test(type);
  return isForm
    ? String(new URLSearchParams(value as Record<string, string>))
    : JSON.stringify(value);
}

/** A client acts on some headers, as it follows a redirect. Those are sent only if required. */
function isMadeUp({ name, isRequired }: Parameter, status: number): boolean {
  const isRedirect = status >= 300 && /^location$/i.test(name);
  const isActedOn = isRedirect || /^(link|set-cookie)$/i.test(name);
  return /^[\w.-]+$/.test(name) && !NEVER_MADE_UP.test(name) && (isRequired || !isActedOn);
}

/** A value for each header that the document gives an answer. */
export function documentedHeaders(operation: Operation, status: number, random: Random): HeaderMap {
  const headers = (operation.responseFor(status)?.headers ?? [])
    .filter((header) => isMadeUp(header, status))
    .map(({ name, schema, examples }) => {
      const faker = random.about(`${operation.label} ${name}`);
      const field = /location$/i.test(name) ? 'url' : name;
      const value = validAmong(examples, schema)[0] ?? generate(schema, { name: field }, faker);
      return [name, isObject(value) ? Object.values(value).join() : String(value)];
    });
  return Object.fromEntries(headers) as HeaderMap;
}

export function toResponse(
  { status, headers = {}, media, value }: Answer,
  documented: HeaderMap,
): Response {
  const all: HeaderMap = {};
  copyInto(all, headers);
  for (const [name, text] of Object.entries(documented)) {
    if (headerValue(headers, name.toLowerCase()) === undefined) all[name] = text;
  }
  if (media && status !== 204) {
    const type = concreteType(media);
    all['Content-Type'] = type;
    return new Response(status, all, encode(value, type, media));
  }
  // Without a type of its own, a Response makes {} of an empty body.
  const empty = new Response(204, all);
  empty.code = status;
  return empty;
}
