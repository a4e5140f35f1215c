// React Native and Jest's jsdom have no TextEncoder or TextDecoder, but the URI functions know UTF-8.

const BYTE_ORDER_MARK = /^\uFEFF/;
const LONE_SURROGATE = /\p{Surrogate}/gu;

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(text);
  const binary = unescape(encodeURIComponent(text.replace(LONE_SURROGATE, '\uFFFD')));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Without a TextDecoder, bytes that are no UTF-8 are read as Latin-1. */
export function decodeUtf8(bytes: ArrayBuffer | Uint8Array): string {
  if (typeof TextDecoder === 'function') {
    decoder ??= new TextDecoder();
    return decoder.decode(bytes);
  }
  const binary = Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join('');
  try {
    return decodeURIComponent(escape(binary)).replace(BYTE_ORDER_MARK, '');
  } catch {
    return binary;
  }
}

/** What `text` is after it has been encoded and decoded again. */
export function asDecoded(text: string): string {
  // eslint-disable-next-line n/no-unsupported-features/es-syntax -- only where it exists
  const wellFormed = (text as { toWellFormed?(): string }).toWellFormed?.() ?? text;
  return wellFormed.replace(BYTE_ORDER_MARK, '');
}
