// The text/event-stream format, written and read.

import { didYouMean, fail, shown } from '../support/errors';
import { isPlainObject } from '../support/objects';
import type { ServerSentEvent } from './types';

const FIELDS = ['event', 'id', 'data', 'retry'];
const LINE_BREAK = /\r\n|\r|\n/;

/** An event whose data is text. */
export interface TextEvent {
  event?: string;
  id?: string;
  data?: string;
  retry?: number;
}

/** Throws for what the format cannot carry. A line break in a name would forge another field. */
export function checkEvent(given: ServerSentEvent): void {
  if (!isPlainObject(given as unknown)) {
    fail('bad-frame', `An event is an object such as { data: 'Hello' }, not ${shown(given)}.`);
  }
  const unknown = Object.keys(given).find((key) => !FIELDS.includes(key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, FIELDS);
    fail('bad-frame', `An event has no field "${unknown}".${hint} Put what you send in data.`);
  }
  for (const field of ['event', 'id'] as const) {
    if (!/[\r\n\0]/.test(String(given[field]))) continue;
    fail('bad-frame', `An event's ${field} must be one line of text, not ${shown(given[field])}.`);
  }
  const { retry } = given;
  if (retry !== undefined && !(Number.isSafeInteger(retry) && retry >= 0)) {
    fail('bad-frame', `An event's retry is a whole number of milliseconds, not ${shown(retry)}.`);
  }
}

export function formatEvent({ event, id, data, retry }: TextEvent): string {
  const lines = Object.entries({ event, id, retry })
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => `${field}: ${value}\n`);
  const dataLines = data?.split(LINE_BREAK).map((line) => `data: ${line}\n`) ?? [];
  return `${lines.join('')}${dataLines.join('')}\n`;
}

/** Reads events from text that arrives in pieces of any size. */
export class EventParser {
  private unfinishedLine = '';
  private endedWithReturn = false;
  private event: TextEvent = {};

  /** The events that this piece completes. A `retry` counts at once, and so comes on its own. */
  read(piece: string): TextEvent[] {
    if (!piece) return [];
    const text = this.endedWithReturn ? piece.replace(/^\n/, '') : piece;
    this.endedWithReturn = piece.endsWith('\r');
    const lines = text.split(LINE_BREAK);
    lines[0] = this.unfinishedLine + lines[0];
    this.unfinishedLine = lines.pop()!;
    return lines.flatMap((line) => this.readLine(line) ?? []);
  }

  private readLine(line: string): TextEvent | undefined {
    const { event } = this;
    if (line === '') {
      this.event = {};
      return event;
    }
    const [, field, value = ''] = /^([^:]*):? ?(.*)$/s.exec(line)!;
    if (field === 'retry' && /^\d+$/.test(value)) return { retry: Number(value) };
    if (field === 'event') event.event = value;
    if (field === 'id' && !value.includes('\0')) event.id = value;
    if (field === 'data') event.data = event.data === undefined ? value : `${event.data}\n${value}`;
    return undefined;
  }
}
