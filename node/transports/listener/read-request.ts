import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { bodyOf } from '../../../addon/http/body';
import { HttpError } from '../../../addon/http/error';
import { isJsonType } from '../../../addon/http/media-types';
import type { MockRequest, RequestBody } from '../../../addon/routing/types';
import { getOwn } from '../../../addon/support/objects';
import { wireBody, wireRequest } from '../wire-request';

const BODY_LIMIT_MB = 50;
export const BODY_LIMIT = BODY_LIMIT_MB * 1024 * 1024;

const tooLarge = (): HttpError =>
  new HttpError(413, `The request body is over the limit of ${BODY_LIMIT_MB} MB.`);

function readBytes(incoming: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const finish = (): void => resolve(Buffer.concat(chunks));
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk);
      size += chunk.length;
      if (size <= BODY_LIMIT) return;
      incoming.off('data', collect).off('end', finish);
      chunks.length = 0;
      reject(tooLarge());
    };
    incoming.on('data', collect).on('end', finish).on('error', reject);
  });
}

const INFLATERS = {
  gzip: promisify(gunzip),
  deflate: promisify(inflate),
  br: promisify(brotliDecompress),
};

/** Undoes a Content-Encoding. The limit holds for the result too. */
async function inflated(bytes: Buffer, encoding = 'identity'): Promise<Buffer> {
  if (encoding === 'identity' || !bytes.length) return bytes;
  const inflater = getOwn(INFLATERS, encoding.toLowerCase());
  if (!inflater)
    throw new HttpError(415, `Send the body plain or as gzip, deflate or br, not "${encoding}".`);
  try {
    return await inflater(bytes, { maxOutputLength: BODY_LIMIT });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    throw new HttpError(
      400,
      `The request body is not valid ${encoding}: ${(error as Error).message}`,
    );
  }
}

export function hasBody({ headers }: IncomingMessage): boolean {
  return Number(headers['content-length']) > 0 || !!headers['transfer-encoding'];
}

/** Reads the body off the connection, or throws an HttpError. */
export async function readBody(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<RequestBody> {
  const { headers } = incoming;
  if (Number(headers['content-length']) > BODY_LIMIT) throw tooLarge();
  // Only now, so that a client which asks first never uploads what would be refused.
  if (headers.expect) outgoing.writeContinue();
  const bytes = await inflated(await readBytes(incoming), headers['content-encoding']);
  return wireBody(bytes, headers['content-type']);
}

/** The request that handlers get, or a thrown HttpError. */
export function toRequest(incoming: IncomingMessage, body: RequestBody): MockRequest {
  const { method = 'GET', url = '', rawHeaders } = incoming;
  if (!url.startsWith('/')) throw new HttpError(400, 'Request a path. This server is not a proxy.');
  const pairs: [string, string][] = [];
  for (let i = 0; i < rawHeaders.length; i += 2) pairs.push([rawHeaders[i]!, rawHeaders[i + 1]!]);
  // Two leading slashes would be read as a host.
  const request = wireRequest(method, url.replace(/^[/\\]+/, '/'), pairs, body);
  // As a real server's framework would, before any route is asked.
  if (typeof body === 'string' && isJsonType(bodyOf(request).type)) bodyOf(request).json();
  return request;
}
