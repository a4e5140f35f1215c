import { isObject, isPlainObject } from './objects';

const WEB_CLASSES = [
  'File',
  'Blob',
  'FormData',
  'URLSearchParams',
  'Headers',
  'Request',
  'Response',
];

/** The name of a value's built-in class. Unlike instanceof, it works across realms. */
export function tagOf(value: unknown): string {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag !== 'Object' || isPlainObject(value)) return tag;
  // The classes of happy-dom, React Native and polyfills carry no tag.
  const isInstanceOf = (name: string): boolean => {
    const type: unknown = Reflect.get(globalThis, name);
    return typeof type === 'function' && value instanceof type;
  };
  return WEB_CLASSES.find(isInstanceOf) ?? tag;
}

/** Bodies that are sent as they are, rather than as JSON. */
export function isRawBody(value: unknown): boolean {
  return (
    isObject(value) &&
    (ArrayBuffer.isView(value) ||
      /^(Blob|File|ArrayBuffer|ReadableStream|FormData|URLSearchParams)$/.test(tagOf(value)))
  );
}

export function isBlob(value: unknown): value is Blob {
  return /^(Blob|File)$/.test(tagOf(value));
}
