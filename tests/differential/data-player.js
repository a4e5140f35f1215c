// Makes planned calls on one engine, and describes what came of them as plain data.
import { Held } from './data-operations.js';
import { camel, keyOf, NAMES, optionsFor } from './data-schemas.js';

const copy = (value) => structuredClone(value);

export class Player {
  /** Every model instance that a call has returned. */
  pool = [];

  constructor(engine, links) {
    this.engine = engine;
    this.links = links;
    this.server = engine.createServer(optionsFor(engine, links));
  }

  get poolNames() {
    return this.pool.map(({ modelName }) => camel(modelName));
  }

  dump() {
    return copy(this.server.db.dump());
  }

  resolve(value) {
    if (value instanceof Held) return this.pool[value.index];
    if (Array.isArray(value)) return value.map((item) => this.resolve(item));
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, this.resolve(item)]),
    );
  }

  describe(value) {
    if (value instanceof this.engine.Model)
      return { model: value.modelName, attrs: copy(value.attrs) };
    if (value?.models) return { collection: value.modelName, models: this.describe(value.models) };
    return Array.isArray(value) ? value.map((item) => this.describe(item)) : copy(value);
  }

  /** Each engine words its errors in its own way, so only the fact of one is kept. */
  attempt(work) {
    try {
      return work();
    } catch (error) {
      this.error = error;
      return 'throws';
    }
  }

  play({ on, method, args }) {
    return this.attempt(() => {
      const start = on[0] instanceof Held ? this.pool : this.server;
      const target = on.reduce((object, part) => object[part.index ?? part], start);
      const given = this.resolve(args);
      if (method === '=') return void (target[given[0]] = given[1]);
      const result = method === '.' ? target[given[0]] : target[method](...given);
      const isModel = result instanceof this.engine.Model;
      if (isModel && NAMES.includes(camel(result.modelName)) && method !== '.') {
        if (!this.pool.includes(result)) this.pool.push(result);
      }
      return this.describe(result);
    });
  }

  /** What can be seen on each instance: its attributes and, if asked, its keys and linked records. */
  states(withLinks) {
    const label = (model) => model && model.toString();
    return this.pool.map((model) => {
      const state = { model: model.modelName, isNew: model.isNew(), attrs: copy(model.attrs) };
      if (!withLinks) return state;
      for (const link of this.links.filter(({ owner }) => owner === camel(model.modelName))) {
        state[keyOf(link)] = this.attempt(() => copy(model[keyOf(link)]));
        state[link.name] = this.attempt(() =>
          link.many ? model[link.name].models.map(label) : label(model[link.name]),
        );
      }
      return state;
    });
  }
}
