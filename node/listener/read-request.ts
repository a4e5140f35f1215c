import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import type { MockRequest } from '../../addon/routing/types';
import { getOwn } from '../../addon/support/objects';
import { wireRequest } from '../shared/wire-request';
import { Refusal } from './refusal';

const BODY_LIMIT_MB = 50;
const BODY_LIMIT = BODY_LIMIT_MB * 1024 * 1024;

const tooLarge = (): Refusal =>
  new Refusal(413, `The request body is over the limit of ${BODY_LIMIT_MB} MB.`);

function readBytes(incoming: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const finish = (): void => resolve(Buffer.concat(chunks));
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk);
      if ((size += chunk.length) <= BODY_LIMIT) return;
      incoming.off('data', collect).off('end', finish);
      chunks.length = 0;
      reject(tooLarge());
    };
    incoming.on('data', collect).on('end', finish).on('error', reject);
  });
}

const INFLATERS = { gzip: gunzip, deflate: inflate, br: brotliDecompress };

/** Undoes a Content-Encoding. The limit holds for the result too. */
async function inflated(bytes: Buffer, encoding = 'identity'): Promise<Buffer> {
  if (encoding === 'identity' || !bytes.length) return bytes;
  const inflater = getOwn(INFLATERS, encoding.toLowerCase());
  if (!inflater)
    throw new Refusal(415, `Send the body plain or as gzip, deflate or br, not "${encoding}".`);
  try {
    return await promisify(inflater)(bytes, { maxOutputLength: BODY_LIMIT });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    throw new Refusal(
      400,
      `The request body is not valid ${encoding}: ${(error as Error).message}`,
    );
  }
}

function checkJson({ requestBody }: MockRequest, type = ''): void {
  if (typeof requestBody !== 'string' || !/^[^;]*[/+]json\s*(;|$)/i.test(type)) return;
  try {
    JSON.parse(requestBody);
  } catch (error) {
    throw new Refusal(400, `The request body is not valid JSON: ${(error as Error).message}`);
  }
}

/** Reads a request off the connection, or throws a Refusal. */
export async function readRequest(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<MockRequest> {
  const { method = 'GET', url = '', headers, rawHeaders } = incoming;
  if (!url.startsWith('/')) throw new Refusal(400, 'Request a path. This server is not a proxy.');

  const length = Number(headers['content-length'] ?? 0);
  if (length > BODY_LIMIT) throw tooLarge();
  // Only now, so that a client which asks first never uploads what would be refused.
  if (headers.expect) outgoing.writeContinue();
  const bytes =
    length || headers['transfer-encoding']
      ? await inflated(await readBytes(incoming), headers['content-encoding'])
      : null;

  const pairs: [string, string][] = [];
  for (let i = 0; i < rawHeaders.length; i += 2) pairs.push([rawHeaders[i]!, rawHeaders[i + 1]!]);
  // Two leading slashes would be read as a host.
  const request = await wireRequest(method, url.replace(/^[/\\]+/, '/'), pairs, bytes);
  checkJson(request, headers['content-type']);
  return request;
}
