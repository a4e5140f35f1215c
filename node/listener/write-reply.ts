import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { statusText } from '../../addon/routing/status-text';
import type { Reply } from '../../addon/routing/types';
import { wireReply, withCors } from '../shared/wire-reply';

/** Sends a reply. If HTTP cannot carry it, this throws and has sent nothing. */
export function writeReply(outgoing: ServerResponse, reply: Reply, origin?: string): void {
  const { status, headers: own, body } = wireReply(reply);
  // A client would take a 1xx as provisional and wait for ever.
  if (!(status >= 200 && status <= 999))
    throw new RangeError(`HTTP has no final status ${status}.`);
  for (const [name, value] of Object.entries(own)) {
    validateHeaderName(name);
    validateHeaderValue(name, value);
  }

  const headers = origin ? withCors(own, origin) : own;
  const hasBody = status !== 204 && status !== 304 && outgoing.req.method !== 'HEAD';
  const bytes = Buffer.isBuffer(body) && body;
  if (bytes && hasBody) headers['Content-Length'] = String(bytes.length);
  outgoing.writeHead(status, statusText(status) || undefined, headers);
  if (bytes) {
    outgoing.end(bytes);
    return;
  }
  outgoing.flushHeaders();
  pipeline(Readable.fromWeb(body as ReadableStream), outgoing, (error) => {
    if (!error || error.code === 'ERR_STREAM_PREMATURE_CLOSE') return;
    console.error('Morgana: The response to %s broke off:', outgoing.req.url, error);
  });
}
