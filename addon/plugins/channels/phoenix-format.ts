// Phoenix's messages on the wire: JSON objects in version 1, and JSON lists or bytes in version 2.

import { binaryOf } from '../../sockets/frame-data';
import type { Socket } from '../../sockets/socket';
import { fail, shown } from '../../support/errors';
import { jsonOrNull } from '../../support/json';
import { isBlob } from '../../support/tags';
import { decodeUtf8, encodeUtf8 } from '../../support/utf8';

export interface Message {
  /** The `ref` of the join that the message belongs to. */
  joinRef: string | null;
  /** Ties a reply to its request. */
  ref: string | null;
  topic: string;
  event: string;
  payload: unknown;
}

const PUSH = 0;
const REPLY = 1;

/** The kind, the size of each field, the fields, and then the payload. */
function pack(kind: number, fields: (string | null)[], payload: ArrayBuffer): Uint8Array {
  const encoded = fields.map((field) => encodeUtf8(field ?? ''));
  const head = [
    kind,
    ...encoded.map(({ length }) => length),
    ...encoded.flatMap((each) => [...each]),
  ];
  const bytes = new Uint8Array(head.length + payload.byteLength);
  bytes.set(head);
  bytes.set(new Uint8Array(payload), head.length);
  return bytes;
}

function unpackPush(buffer: ArrayBuffer): unknown[] {
  const bytes = new Uint8Array(buffer);
  const sizes = bytes.subarray(1, 5);
  let offset = 1 + sizes.length;
  const fields = Array.from(sizes, (size) => {
    offset += size;
    return decodeUtf8(bytes.subarray(offset - size, offset));
  });
  return [...fields, buffer.slice(offset)];
}

function bytesOf(payload: unknown): ArrayBuffer | undefined {
  const binary = binaryOf(payload);
  if (isBlob(binary)) fail('bad-frame', 'Phoenix sends bytes from an ArrayBuffer, not a Blob.');
  return binary;
}

export function readMessage(data: string | ArrayBuffer): Message {
  const sent = typeof data === 'string' ? jsonOrNull(data) : unpackPush(data);
  const named = Object(sent) as Record<string, unknown>;
  const [joinRef = null, ref = null, topic, event, payload] = Array.isArray(sent)
    ? sent
    : [named.join_ref, named.ref, named.topic, named.event, named.payload];
  if (typeof topic !== 'string' || typeof event !== 'string') {
    fail('bad-frame', `A Phoenix message has a topic and an event, unlike ${shown(data)}.`);
  }
  return { joinRef, ref, topic, event, payload };
}

export function sendMessage(socket: Socket, message: Message): void {
  const { joinRef, ref, topic, event, payload } = message;
  const bytes = bytesOf(payload);
  if (bytes) return socket.send(pack(PUSH, [joinRef, topic, event], bytes));
  const speaksLists = String(socket.request.queryParams.vsn).startsWith('2.');
  socket.send(speaksLists ? [joinRef, ref, topic, event, payload] : { topic, event, payload, ref });
}

export function sendReply(socket: Socket, to: Message, status: string, response: unknown): void {
  const bytes = bytesOf(response);
  if (bytes) socket.send(pack(REPLY, [to.joinRef, to.ref, to.topic, status], bytes));
  else sendMessage(socket, { ...to, event: 'phx_reply', payload: { status, response } });
}
