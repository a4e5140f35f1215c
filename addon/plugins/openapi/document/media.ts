import { essenceOf, isJsonType } from '../../../http/media-types';
import type { Schema } from '../schemas/schema';

/** One form of a body. */
export interface Media {
  type: string;
  schema: Schema;
  /** By name. A lone `example` is called "default". */
  examples: Map<string, unknown>;
}

/** Whether `type` is within a range such as `image/*`. */
export function isWithin(type: string, range: string): boolean {
  const wanted = essenceOf(range);
  if (wanted === '*/*') return true;
  const given = essenceOf(type);
  return wanted.endsWith('/*') ? given.startsWith(wanted.slice(0, -1)) : given === wanted;
}

/** The form in which a body is JSON. */
export function jsonIn(content: Media[]): Media | undefined {
  return (
    content.find(({ type }) => essenceOf(type) === 'application/json') ??
    content.find(({ type }) => isJsonType(type)) ??
    content.find(({ type }) => isWithin('application/json', type))
  );
}

/** The form that describes a body of this type. Any kind of JSON stands in for any other. */
export function mediaFor(content: Media[], type: string): Media | undefined {
  return (
    content.find((media) => essenceOf(media.type) === essenceOf(type)) ??
    content.find((media) => isWithin(type, media.type)) ??
    (isJsonType(type) ? jsonIn(content) : undefined)
  );
}
