import type { MockRequest } from '../../../addon/routing/types';
import { wireBody, wireRequest } from '../wire-request';

/** The request that handlers get. It has its body once `reading` has resolved. */
export function readRequest(request: Request): { mock: MockRequest; reading?: Promise<void> } {
  const { method, url, headers } = request;
  const mock = wireRequest(method, url.replace(/#.*/, ''), headers, null);
  if (!request.body) return { mock };

  // A clone, so that a request that is passed through still has its body.
  const read = async (): Promise<void> => {
    const bytes = new Uint8Array(await request.clone().arrayBuffer());
    mock.requestBody = await wireBody(bytes, headers.get('content-type'));
  };
  const reading = read();
  // A request that is refused at once leaves nobody to wait for its body.
  reading.catch(() => {});
  return { mock, reading };
}
