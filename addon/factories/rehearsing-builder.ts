import { hasOwn, setOwn, type Attrs } from '../support/objects';
import { evaluate, isAttribute, refuseCycle } from './evaluate';

/** The siblings that each attribute read, in the order in which the names first came up. */
type Reads = Map<string, string[]>;

/**
 * Builds records as often and in the order that Mirage runs a factory's functions, so that a seeded
 * random source gives the same values. Each function runs twice: a rehearsal shows which siblings
 * it reads, and the second run, after those siblings, gives the value.
 */
export class RehearsingBuilder {
  declare sources: Attrs;

  constructor(members: Attrs) {
    this.sources = {};
    for (const key of Object.keys(members)) {
      if (isAttribute(key, members[key])) setOwn(this.sources, key, members[key]);
    }
  }

  build(sequence: number): Attrs {
    const record: Attrs = {};
    for (const key of inBuildOrder(this.rehearse(sequence))) {
      const source = this.sources[key];
      // A function inside an array or an object sees the definition, not the record.
      const self = typeof source === 'function' ? record : this.sources;
      setOwn(record, key, evaluate(source, self, sequence));
    }
    return record;
  }

  /** Runs the functions from first to last. One that has not run yet reads as undefined. */
  rehearse(sequence: number): Reads {
    const { sources } = this;
    const reads: Reads = new Map();
    const results = new Map<string, unknown>();
    let read: string[] = [];
    const self = new Proxy<Attrs>(
      {},
      {
        get(scratch, key: string) {
          if (!hasOwn(sources, key)) return scratch[key];
          read.push(key);
          if (!reads.has(key)) reads.set(key, []);
          return typeof sources[key] === 'function' ? results.get(key) : sources[key];
        },
      },
    );
    for (const [key, source] of Object.entries(sources)) {
      read = [];
      reads.set(key, read);
      if (typeof source === 'function') results.set(key, source.call(self, sequence));
    }
    return reads;
  }
}

/** Last to first, except that each attribute comes after those it reads. */
function inBuildOrder(reads: Reads): Set<string> {
  const ordered = new Set<string>();
  const waiting: string[] = [];
  const place = (key: string): void => {
    if (ordered.has(key)) return;
    if (waiting.includes(key)) refuseCycle(waiting.slice(waiting.indexOf(key)));
    waiting.push(key);
    for (const sibling of [...reads.get(key)!].reverse()) place(sibling);
    waiting.pop();
    ordered.add(key);
  };
  for (const key of [...reads.keys()].reverse()) place(key);
  return ordered;
}
