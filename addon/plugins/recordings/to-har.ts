// The inspector imports this file, so nothing that it reaches may import a package or a parser.

import { absoluteUrl } from '../../routing/location';
import { plugInto, type AnyServer } from '../../server/plugin-host';
import { networkReplyOf } from '../../transports/network-replies';
import { harEntry, harOf, type Har } from './har-format';

export interface ToHarOptions {
  /** Keeps cookies, `Authorization` and other headers that hold a key or a token. */
  credentials?: boolean;
}

/** The requests that the server passed through, with what the network answered, for `mockHar`. */
export function toHar(server: AnyServer, options: ToHarOptions = {}): Har {
  const entries = plugInto(server, 'toHar(server)').requests.flatMap((request) => {
    const reply = networkReplyOf(request);
    return reply ? [harEntry({ ...request, url: absoluteUrl(request.url) }, reply, options)] : [];
  });
  return harOf(entries);
}
