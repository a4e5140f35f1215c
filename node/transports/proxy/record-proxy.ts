import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { harEntry } from '../../../addon/plugins/recordings/har-format';
import { rehosted, toResponse } from '../../../addon/plugins/recordings/saved-response';
import { Response } from '../../../addon/routing/handlers/response';
import { headerValue } from '../../../addon/http/headers';
import { locate, plainHost } from '../../../addon/routing/location';
import type { MockRequest } from '../../../addon/routing/types';
import { METHODS } from '../../../addon/routing/types';
import { plugInto, type AnyServer } from '../../../addon/server/plugin-host';
import { fail, shown } from '../../../addon/support/errors';
import { tagOf } from '../../../addon/support/tags';
import { fetchPastServers } from '../../../addon/transports/network';
import { copyOfBody } from '../../../addon/transports/copy-body';
import type { HeaderPair } from '../../../addon/transports/network-replies';
import { openHarFile } from './har-file';

export interface ProxyOptions {
  /** The real back end. Its path goes before each request's. */
  target: string;
  /** The HAR file that the traffic is added to. */
  recordFile?: string;
  keepCredentials?: boolean;
}

export interface Proxy {
  /** Sends the requests that nothing else on this server answers to the target. */
  attach(server: AnyServer): void;
  /** Gives up the requests that are still under way. */
  close(): Promise<void>;
}

/** These describe the connection to us, or a body that has since been decoded. */
const NOT_FORWARDED =
  /^(host|connection|keep-alive|upgrade|te|trailer|expect|proxy-.*|http2-settings|transfer-encoding|accept-encoding|content-(length|encoding))$/i;

/** With these, the answer could be a 304, which has no body to replay. */
const REVALIDATION = /^if-(none-match|modified-since)$/i;

/** A body is recorded before the client has it, unless it takes so long that it may be a stream. */
const STREAM_AFTER_MS = 1000;

function parseTarget(target: string): URL {
  const url = URL.canParse(target) ? new URL(target) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.search) return url;
  fail(
    'bad-option',
    `--proxy takes a URL such as http://localhost:8080, with no user name or query, not ${shown(target)}.`,
  );
}

function forwardedHeaders({ requestHeaders, requestBody }: MockRequest): HeaderPair[] {
  return Object.entries(requestHeaders).flatMap(([name, value]): HeaderPair[] => {
    if (NOT_FORWARDED.test(name)) return [];
    if (!/^content-type$/i.test(name)) return [[name, value]];
    // The body is encoded anew: a form with another boundary, and text as UTF-8.
    if (tagOf(requestBody) === 'FormData') return [];
    const isText = typeof requestBody === 'string';
    return [[name, isText ? value.replace(/charset=(?!"?utf-8)[^;]+/i, 'charset=utf-8') : value]];
  });
}

const refusal = (status: number, message: string): Response =>
  new Response(status, {}, { message });

export function createProxy({ target, recordFile, keepCredentials }: ProxyOptions): Proxy {
  const backEnd = parseTarget(target);
  const basePath = backEnd.pathname.replace(/\/+$/, '');
  const record = recordFile === undefined ? undefined : openHarFile(recordFile);
  const closing = new AbortController();
  const via = `1.1 morgana-${randomUUID()}`;

  /** A redirect within the back end must lead through us again. */
  const throughUs = (headers: HeaderPair[]): HeaderPair[] =>
    rehosted(headers, (host) => host === plainHost(backEnd.host)).map(([name, value]) => {
      const isUnderBase = name === 'location' && value.startsWith(`${basePath}/`);
      return [name, isUnderBase ? value.slice(basePath.length).replace(/^\/+/, '/') : value];
    });

  async function forward(request: MockRequest): Promise<Response> {
    const { method, requestBody } = request;
    const { path, query } = locate(request.url);
    const url = `${backEnd.origin}${basePath}${path}${query && `?${query}`}`;
    const isRead = /^(GET|HEAD)$/.test(method);
    const sent = forwardedHeaders(request).filter(
      ([name]) => !(record && isRead && REVALIDATION.test(name)),
    );
    const startedAt = Date.now();
    const response = await fetchPastServers(fetch, url, {
      method,
      headers: [...sent, ['via', via]],
      body: isRead ? undefined : (requestBody as BodyInit),
      redirect: 'manual',
      signal: closing.signal,
    });

    const { status } = response;
    const headers = [...response.headers];
    const save = (body: Uint8Array | undefined): Uint8Array | undefined => {
      const asked = { method, url, requestHeaders: Object.fromEntries(sent), requestBody };
      const reply = { status, headers, body, startedAt, duration: Date.now() - startedAt };
      const entry = harEntry(asked, reply, { credentials: keepCredentials });
      if (basePath) entry.request._proxiedPath = path;
      record?.(entry);
      return body;
    };
    const whole =
      record &&
      Promise.race([
        copyOfBody(response).then(save),
        delay(STREAM_AFTER_MS, undefined, { ref: false }),
      ]);
    const body = (await whole) ?? response.body ?? '';
    return toResponse({ status, headers: throughUs(headers), body });
  }

  async function handler(request: MockRequest): Promise<Response> {
    if (headerValue(request.requestHeaders, 'via')?.includes(via)) {
      return refusal(508, `${target} leads back to this server. Give --proxy the real back end.`);
    }
    try {
      return await forward(request);
    } catch (error) {
      // This is how fetch reports the network's failures.
      if (!(error instanceof TypeError || closing.signal.aborted)) throw error;
      const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      return refusal(502, `${backEnd.origin} did not answer: ${message || code}.`);
    }
  }

  return {
    attach(server) {
      const host = plugInto(server, 'attach(server)');
      for (const method of METHODS) {
        host.fallback(method, '/*path', handler, { accepts: () => true, beneath: true }).timing = 0;
      }
    },
    close: async () => closing.abort(),
  };
}
