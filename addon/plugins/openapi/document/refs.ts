import { decode } from '../../../routing/location';
import { fail } from '../../../support/errors';
import { getOwn, hasOwn, isObject, type Attrs } from '../../../support/objects';

export type Ref = Attrs & { $ref: string };

export function isRef(value: unknown): value is Ref {
  return isObject(value) && typeof value.$ref === 'string';
}

/** The keys of the JSON pointer after a `#`. */
export function keysOf(ref: string): string[] {
  return ref
    .split('/')
    .slice(1)
    .map((key) => decode(key).replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** What a `$ref` calls its target: the last key, or the name of the file that it was in. */
export function nameIn(ref: string): string {
  const key = keysOf(ref).at(-1) ?? '';
  return key.replace(/^.*\//, '').replace(/\.(json|ya?ml)$/i, '');
}

/** Follows the `$ref`s within one document. It reads nothing else. */
export class Refs {
  declare private root: Attrs;
  private targets = new Map<string, unknown>();

  constructor(root: Attrs) {
    this.root = root;
  }

  /** What `ref` points at, which may be another `$ref`. Undefined if there is nothing. */
  target(ref: string): unknown {
    if (!this.targets.has(ref)) {
      // Set first, so that a pointer which leads through itself ends.
      this.targets.set(ref, undefined);
      this.targets.set(ref, this.lookUp(ref));
    }
    return this.targets.get(ref);
  }

  /** The object at the end of a chain of `$ref`s. Anything but an object counts as an empty one. */
  follow(start: unknown): Attrs {
    const seen = new Set<string>();
    let value = start;
    while (isRef(value)) {
      if (seen.has(value.$ref)) {
        fail('bad-document', `The $ref "${value.$ref}" leads only to itself. Give it a content.`);
      }
      seen.add(value.$ref);
      value = this.target(value.$ref);
    }
    return isObject(value) ? value : {};
  }

  /** The entries of a map whose values may be `$ref`s, without its `x-` extensions. */
  entries(map: unknown): [string, Attrs][] {
    return Object.entries(this.follow(map))
      .filter(([key]) => !key.startsWith('x-'))
      .map(([key, value]) => [key, this.follow(value)]);
  }

  private lookUp(ref: string): unknown {
    if (!/^#(\/|$)/.test(ref)) return undefined;
    let value: unknown = this.root;
    for (const key of keysOf(ref)) {
      // A document in several files may keep a whole section elsewhere.
      if (isRef(value) && !hasOwn(value, key)) value = this.follow(value);
      value = isObject(value) ? getOwn(value, key) : undefined;
    }
    return value;
  }
}
