// The arguments of the page's WebSocket, checked as the standard asks.

import { absoluteUrl } from '../../routing/location';
import { isAppCode, isTooLong, MAX_REASON_BYTES, NORMAL } from '../../sockets/close-codes';
import { isObject } from '../../support/objects';
import { domException } from '../events';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function socketUrl(given: unknown): string {
  const url = absoluteUrl(String(given)).replace(/^http/, 'ws');
  if (!/^wss?:/.test(url) || String(given).includes('#')) {
    throw domException('SyntaxError', `"${given}" is no ws: or wss: URL without a fragment.`);
  }
  return url;
}

export function protocolsOf(given: unknown = []): string[] {
  const isList = isObject(given) && Symbol.iterator in given;
  const protocols = isList ? Array.from(given as Iterable<unknown>, String) : [String(given)];
  const bad = protocols.find((each, at) => !TOKEN.test(each) || protocols.indexOf(each) !== at);
  if (bad !== undefined) {
    throw domException('SyntaxError', `The subprotocol "${bad}" is invalid or repeated.`);
  }
  return protocols;
}

export function checkClose(
  givenCode: unknown,
  givenReason: unknown = '',
): { code: number | undefined; reason: string } {
  const code = givenCode === undefined ? undefined : Math.round(Number(givenCode));
  if (code !== undefined && code !== NORMAL && !isAppCode(code)) {
    throw domException('InvalidAccessError', `A close code is 1000 or 3000 to 4999, not ${code}.`);
  }
  const reason = String(givenReason);
  if (isTooLong(reason)) {
    throw domException('SyntaxError', `A close reason has at most ${MAX_REASON_BYTES} bytes.`);
  }
  return { code, reason };
}
