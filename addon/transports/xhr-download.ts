// How a reply arrives in an XHR. A listener may abort or reopen the request between any two steps.

import { discardBody, isStream, sizeOf } from '../http/raw-bodies';
import type { ReadyBody } from './ready-body';
import type { LoadedReply } from './reply-body';
import { clientStream } from './reply-stream';
import { DONE, HEADERS_RECEIVED, LOADING } from './xhr-base';
import { decoderFor, showBody, responseTextOf, wantsText } from './xhr-response';
import type { Sending } from './xhr-sending';
import type { XhrStates } from './xhr-states';

interface Download {
  states: XhrStates;
  sending: Sending;
  responseUrl: string;
}

function showHeaders({ states, responseUrl }: Download, reply: LoadedReply): void {
  const { xhr } = states;
  xhr.status = reply.status;
  xhr.statusText = reply.statusText;
  xhr.responseHeaders = reply.headers;
  xhr.responseURL = responseUrl;
  states.enter(HEADERS_RECEIVED);
}

function showProgress(
  { states, sending }: Download,
  text: string,
  loaded: number,
  total: number,
): void {
  const { xhr } = states;
  xhr.responseText = text;
  xhr.response = wantsText(xhr) ? text : null;
  states.enter(LOADING);
  if (!sending.isOver && xhr.async) states.fire(xhr, 'progress', loaded, total);
}

function finish(
  { states, sending }: Download,
  body: ReadyBody,
  loaded: number,
  total: number,
): void {
  const { xhr } = states;
  if (sending.isOver) return;
  showBody(xhr, body);
  sending.end();
  states.enter(DONE);
  states.fire(xhr, 'load', loaded, total);
  states.fire(xhr, 'loadend', loaded, total);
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
  const { sending } = download;
  const { xhr } = download.states;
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
  const { sending } = download;
  const { xhr } = download.states;
  const body = reply.body ?? '';
  if (!sending.isOver) showHeaders(download, reply);
  if (sending.isOver) discardBody(body);
  else if (isStream(body)) return readStream(download, body);
  else {
    const size = sizeOf(body);
    if (size) showProgress(download, wantsText(xhr) ? responseTextOf(xhr, body) : '', size, size);
    finish(download, body, size, size);
  }
  return undefined;
}
