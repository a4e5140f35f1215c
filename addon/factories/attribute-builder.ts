import { isPlainObject, setOwn, type Attrs } from '../support/objects';
import { evaluate, isAttribute, refuseCycle } from './evaluate';

const WAITING = Symbol();
const RUNNING = Symbol();

const isComputed = (value: unknown): boolean =>
  typeof value === 'function' || Array.isArray(value) || isPlainObject(value);

/** Works out one record's attributes. As the proxy handler of `this`, it runs siblings on demand. */
class Evaluation implements ProxyHandler<Attrs> {
  declare sources: Attrs;
  declare sequence: number;
  declare self: Attrs;

  constructor(record: Attrs, sources: Attrs, sequence: number) {
    this.sources = sources;
    this.sequence = sequence;
    this.self = new Proxy(record, this);
  }

  get(record: Attrs, key: string): unknown {
    if (record[key] === RUNNING) {
      refuseCycle(Object.keys(record).filter((name) => record[name] === RUNNING));
    }
    if (record[key] === WAITING) {
      record[key] = RUNNING;
      record[key] = evaluate(this.sources[key], this.self, this.sequence);
    }
    return record[key];
  }

  ownKeys(record: Attrs): string[] {
    return Object.keys(record).filter((key) => record[key] !== RUNNING);
  }
}

/** A factory's attributes, sorted once into constants and those to compute for each record. */
export class AttributeBuilder {
  declare sources: Attrs;
  declare template: Attrs;
  declare computed: string[];

  constructor(sources: Attrs) {
    this.sources = sources;
    this.template = {};
    this.computed = [];
    // Mirage lists a record's attributes last to first, and payloads show that order.
    for (const key of Object.keys(sources).reverse()) {
      const source = sources[key];
      if (!isAttribute(key, source)) continue;
      const isWaiting = isComputed(source);
      if (isWaiting) this.computed.push(key);
      setOwn(this.template, key, isWaiting ? WAITING : source);
    }
    this.computed.reverse();
  }

  build(sequence: number): Attrs {
    const record = { ...this.template };
    if (this.computed.length) {
      const evaluation = new Evaluation(record, this.sources, sequence);
      for (const key of this.computed) evaluation.get(record, key);
    }
    return record;
  }
}
