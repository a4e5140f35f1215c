/** The JSON pointer of a place in a document, such as `#/paths/~1pets/get`. */
export function pointerTo(keys: readonly (string | number)[]): string {
  const escaped = keys.map((key) => String(key).replaceAll('~', '~0').replaceAll('/', '~1'));
  return ['#', ...escaped].join('/');
}
