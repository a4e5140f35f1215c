import { encodeUtf8 } from '../support/utf8';

export const NORMAL = 1000;
export const GOING_AWAY = 1001;
/** The close frame had no code. */
export const NO_STATUS = 1005;
/** There was no close frame. */
export const ABNORMAL = 1006;
export const SERVER_ERROR = 1011;

export const MAX_REASON_BYTES = 123;

export function isAppCode(code: number): boolean {
  return code >= 3000 && code <= 4999;
}

/** Whether a close frame may carry this code. */
export function isSendable(code: number): boolean {
  const isStandard = (code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014);
  return Number.isInteger(code) && (isStandard || isAppCode(code));
}

export function isTooLong(reason: string): boolean {
  return encodeUtf8(reason).length > MAX_REASON_BYTES;
}
