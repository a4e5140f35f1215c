// In tests, ember-fetch reads a clone of every response as a Blob and drops it. Chromium makes a
// Blob by a blocking call to another process, which costs more than answering the request. A Blob
// cannot change, and a suite sends the same answers again and again, so the clones share theirs.

import { encodeUtf8 } from '../support/utf8';

const MOST_BLOBS = 500;
const LONGEST_TEXT = 20_000;

const blobs = new Map<string, Blob>();

/** Whether it is of the page's present class, and nobody has given it a property such as `name`. */
const isAsNew = (blob: Blob): boolean => blob.constructor === Blob && !Object.keys(blob).length;

export function sharedBlob(text: string, type: string): Blob {
  const make = (): Blob => new Blob([encodeUtf8(text)], { type });
  if (text.length > LONGEST_TEXT) return make();
  const key = `${type}\n${text}`;
  const known = blobs.get(key);
  if (known && isAsNew(known)) return known;

  if (blobs.size >= MOST_BLOBS) blobs.clear();
  const blob = make();
  blobs.set(key, blob);
  return blob;
}
