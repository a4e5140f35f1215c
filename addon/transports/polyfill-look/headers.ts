import { attempt } from '../../support/attempt';
import { getOwn, setOwn } from '../../support/objects';
import { isInstance, standInMaker } from '../stand-in';

type Visitor = (value: string, name: string, headers: Headers) => void;

function pairsIn(given: unknown): Iterable<[string, string]> {
  if (typeof given !== 'object' || given === null) return [];
  return Symbol.iterator in given ? (given as Headers) : Object.entries(given);
}

/** The headers that the platform takes, which refuses line breaks and all beyond Latin-1. */
export function sendable(headers: Headers): [string, string][] {
  return [...headers].filter(([, value]) => /^[\t -\xff]*$/.test(value));
}

/** Headers that live in `map`, in the order in which they came, and that take any value. */
export const mapHeadersClass = standInMaker((Base: typeof Headers) => {
  class MapHeaders extends Base {
    map: Record<string, string> = {};

    static override [Symbol.hasInstance](value: unknown): boolean {
      return isInstance(value, { asked: this, standIn: MapHeaders });
    }

    constructor(given?: HeadersInit) {
      super();
      for (const [name, value] of pairsIn(given)) this.append(name, value);
    }

    override append(name: string, value: string): void {
      const earlier = this.get(name);
      setOwn(
        this.map,
        this.#keyOf(name),
        earlier === null ? String(value) : `${earlier}, ${value}`,
      );
      attempt(() => super.append(name, value), ignoreRefusal);
    }

    override set(name: string, value: string): void {
      setOwn(this.map, this.#keyOf(name), String(value));
      attempt(() => super.set(name, value), ignoreRefusal);
    }

    override delete(name: string): void {
      super.delete(name);
      delete this.map[this.#keyOf(name)];
    }

    override get(name: string): string | null {
      return getOwn(this.map, this.#keyOf(name)) ?? null;
    }

    override has(name: string): boolean {
      return this.get(name) !== null;
    }

    override forEach(visit: Visitor, self?: unknown): void {
      for (const [name, value] of Object.entries(this.map)) visit.call(self, value, name, this);
    }

    override keys(): HeadersIterator<string> {
      return Object.keys(this.map).values();
    }

    override values(): HeadersIterator<string> {
      return Object.values(this.map).values();
    }

    override entries(): HeadersIterator<[string, string]> {
      return Object.entries(this.map).values();
    }

    override [Symbol.iterator](): HeadersIterator<[string, string]> {
      return this.entries();
    }

    #keyOf(name: string): string {
      // Throws for a name that HTTP forbids.
      super.has(name);
      return String(name).toLowerCase();
    }
  }

  return MapHeaders;
});

/** The platform keeps its own list up as far as it can, for `getSetCookie` and its own readers. */
function ignoreRefusal(): void {}
