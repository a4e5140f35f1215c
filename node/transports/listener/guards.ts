import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';
import { HttpError } from '../../../addon/http/error';
import { fail } from '../../../addon/support/errors';
import type { ListenOptions } from './types';

const LOOPBACK = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1])$/;
const HOST_HEADER = /^(\[[\da-f:.]+]|[\w.-]+)(:\d*)?$/;
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/(\[[\da-f:.]+]|[^/:@?#*\s]+)(:\d+)?$/;

/** A host as URLs and Host headers spell it. */
export function urlHost(host: string): string {
  const plain = host.toLowerCase().replace(/^::ffff:(?=\d+\.)/, '');
  // The first test for IPv6 takes milliseconds, so names are spared it.
  return plain.includes(':') && isIPv6(plain) ? `[${plain}]` : plain;
}

/** An origin as browsers spell it. */
function readOrigin(given: string): string {
  const text = String(given).toLowerCase().replace(/\/$/, '');
  if (text === '*' || text === 'null') return text;
  if (!ORIGIN.test(text) || !URL.canParse(text)) {
    fail('bad-option', `cors takes origins such as https://app.example.com, not "${given}".`);
  }
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}

function readHost(given: string): string {
  return (
    HOST_HEADER.exec(urlHost(String(given)))?.[1] ??
    fail('bad-option', `An allowed host is a name such as api.test, not "${given}".`)
  );
}

/** Keeps web pages other than the user's own away from the port. The guard throws an HttpError. */
export function createGuard(
  boundHost: string,
  { cors = [], allowedHosts = [] }: ListenOptions,
): (request: IncomingMessage) => void {
  const origins = new Set([cors].flat().map(readOrigin));
  const hosts = new Set([urlHost(boundHost), ...[allowedHosts].flat().map(readHost)]);

  return ({ headers, socket }) => {
    // A page can point its own name at this machine, and would then count as same-origin.
    const host = headers.host?.toLowerCase() ?? '';
    const name = HOST_HEADER.exec(host)?.[1];
    const isOwn =
      name &&
      (LOOPBACK.test(name) || hosts.has(name) || name === urlHost(socket.localAddress ?? ''));
    if (!isOwn) {
      throw new HttpError(
        403,
        `The host "${host}" is not this server's. Allow it with --allow-host or allowedHosts.`,
      );
    }

    // Images and scripts are requested without an Origin header.
    const isEmbedded =
      headers['sec-fetch-site'] === 'cross-site' && headers['sec-fetch-mode'] === 'no-cors';
    const origin =
      headers.origin ??
      (isEmbedded ? (/^[^/]+\/\/[^/]+/.exec(headers.referer ?? '')?.[0] ?? 'null') : undefined);
    if (origin === undefined || origin === `http://${host}`) return;
    // Withholding the CORS headers is not enough: a simple POST would still write.
    if (
      !origins.has('*') &&
      !origins.has(origin) &&
      !LOOPBACK.test(ORIGIN.exec(origin)?.[1] ?? '')
    ) {
      throw new HttpError(
        403,
        `Pages at "${origin}" may not call this server. Allow them with --cors or cors.`,
      );
    }
  };
}
