import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import type { Reply } from '../../addon/routing/types';
import { wireReply, withCors } from '../shared/wire-reply';

/** Sends a reply. If HTTP cannot carry it, this throws and has sent nothing. */
export function writeReply(outgoing: ServerResponse, reply: Reply, origin?: string): void {
  const { status, headers: own, body } = wireReply(reply);
  // A client would take a 1xx as provisional and wait for ever.
  if (!(status >= 200 && status <= 999))
    throw new RangeError(`HTTP has no final status ${status}.`);
  for (const name of Object.keys(own)) {
    validateHeaderName(name);
    validateHeaderValue(name, own[name]!);
  }

  const headers = origin ? withCors(own, origin) : own;
  const hasBody = status !== 204 && status !== 304 && outgoing.req.method !== 'HEAD';
  const isWhole = typeof body === 'string' || Buffer.isBuffer(body);
  if (isWhole && hasBody) headers['Content-Length'] = String(Buffer.byteLength(body));
  outgoing.writeHead(status, headers);
  if (isWhole) {
    // Text goes out in one piece with the headers, and in its encoding: that must be theirs.
    const isAscii = typeof body === 'string' && headers['Content-Length'] === String(body.length);
    outgoing.end(isAscii || typeof body !== 'string' ? body : Buffer.from(body), 'latin1');
    return;
  }
  outgoing.flushHeaders();
  pipeline(Readable.fromWeb(body as ReadableStream), outgoing, (error) => {
    if (!error || error.code === 'ERR_STREAM_PREMATURE_CLOSE') return;
    console.error('Morgana: The response to %s broke off:', outgoing.req.url, error);
  });
}
