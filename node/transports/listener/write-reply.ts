import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { isStream } from '../../../addon/http/raw-bodies';
import { headerLines } from '../../../addon/http/headers';
import type { SentReply } from '../../../addon/routing/types';
import { clientStream } from '../../../addon/transports/reply-stream';
import { wireReply, withCors, type WireReply } from '../wire-reply';

/** The error with which a handler drops its stream on purpose, in the words of a browser. */
const DROPPED = 'network error';

async function writeStream(outgoing: ServerResponse, body: ReadableStream): Promise<void> {
  const closed = new AbortController();
  const { signal } = closed;
  if (outgoing.destroyed) closed.abort();
  else outgoing.once('close', () => closed.abort());
  outgoing.flushHeaders();
  try {
    const reader = clientStream(body, signal).getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      if (!outgoing.write(part.value)) await once(outgoing, 'drain', { signal });
    }
    outgoing.end();
  } catch (error) {
    if (signal.aborted) return;
    // What has been written still arrives. The missing end tells the client of the break.
    outgoing.socket?.end();
    const { cause = error } = error as Error;
    if ((cause as Error | null)?.message === DROPPED) return;
    console.error('Morgana: The response to %s broke off:', outgoing.req.url, cause);
  }
}

export function writeWireReply(outgoing: ServerResponse, reply: WireReply, origin?: string): void {
  const { status, statusText, setCookies, body } = reply;
  const headers = origin ? withCors(reply.headers, origin) : reply.headers;
  const lines: string[] = [];
  for (const [name, value] of headerLines({ headers, setCookies })) lines.push(name, value);
  if (isStream(body)) {
    outgoing.writeHead(status, statusText, lines);
    void writeStream(outgoing, body);
    return;
  }

  const size = Buffer.byteLength(body);
  const hasBody = status !== 204 && status !== 304 && !reply.isForHead;
  if (hasBody) lines.push('Content-Length', String(size));
  outgoing.writeHead(status, statusText, lines);
  // Text goes out in one piece with the headers, and in its encoding: that must be theirs.
  const needsEncoding = typeof body === 'string' && size !== body.length;
  outgoing.end(needsEncoding ? Buffer.from(body) : body, 'latin1');
}

/** Sends a reply. If HTTP cannot carry it, this throws and has sent nothing. */
export function writeReply(outgoing: ServerResponse, reply: SentReply, origin?: string): void {
  writeWireReply(outgoing, wireReply(reply), origin);
}
