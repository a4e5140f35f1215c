// How a reply arrives in an XHR. A listener may abort or reopen the request between any two steps.

import { discardBody, isStream, sizeOf } from '../routing/body';
import type { ReadyBody } from './ready-response';
import type { LoadedReply } from './reply-body';
import { clientStream } from './reply-stream';
import { DONE, HEADERS_RECEIVED, LOADING, type PretenderXhr } from './xhr-base';
import { decoderFor, showBody, textOf, wantsText } from './xhr-response';
import type { Sending } from './xhr-sending';

export interface Download {
  xhr: PretenderXhr;
  sending: Sending;
  responseUrl: string;
  enter(state: number): void;
  fire(type: string, loaded: number, total: number): void;
}

function showHeaders({ xhr, responseUrl, enter }: Download, reply: LoadedReply): void {
  xhr.status = reply.status;
  xhr.statusText = reply.statusText;
  xhr.responseHeaders = reply.headers;
  xhr.responseURL = responseUrl;
  enter(HEADERS_RECEIVED);
}

/** A `total` of 0 is unknown. */
function showProgress(download: Download, text: string, loaded: number, total: number): void {
  const { xhr, sending, enter, fire } = download;
  xhr.responseText = text;
  xhr.response = wantsText(xhr) ? text : null;
  enter(LOADING);
  if (!sending.isOver && xhr.async) fire('progress', loaded, total);
}

function finish(download: Download, body: ReadyBody, loaded: number, total: number): void {
  const { xhr, sending, enter, fire } = download;
  if (sending.isOver) return;
  showBody(xhr, body);
  sending.end();
  enter(DONE);
  fire('load', loaded, total);
  fire('loadend', loaded, total);
}

function join(chunks: Uint8Array[], size: number): ReadyBody {
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

async function readStream(download: Download, stream: ReadableStream): Promise<void> {
  const { xhr, sending } = download;
  const reader = clientStream(stream).getReader();
  // Cancelling fails for a stream that has broken off, which is reported already.
  sending.onEnd(() => reader.cancel().catch(() => {}));
  const decoder = wantsText(xhr) ? decoderFor(xhr) : undefined;
  const chunks: Uint8Array[] = [];
  let text = '';
  let size = 0;
  for (let part = await reader.read(); !part.done && !sending.isOver; part = await reader.read()) {
    chunks.push(part.value);
    size += part.value.length;
    text += decoder?.decode(part.value, { stream: true }) ?? '';
    showProgress(download, text, size, 0);
  }
  finish(download, join(chunks, size), size, 0);
}

/** Text and bytes arrive at once. For a stream it returns a promise, which rejects if that breaks. */
export function receive(download: Download, reply: LoadedReply): Promise<void> | undefined {
  const { xhr, sending } = download;
  const body = reply.body ?? '';
  if (!sending.isOver) showHeaders(download, reply);
  if (sending.isOver) discardBody(body);
  else if (isStream(body)) return readStream(download, body);
  else {
    const size = sizeOf(body);
    if (size) showProgress(download, wantsText(xhr) ? textOf(xhr, body) : '', size, size);
    finish(download, body, size, size);
  }
  return undefined;
}
