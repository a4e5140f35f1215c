// Few of the apps that import 'ember-cli-mirage' want faker, so the loader runs it at first use.
const load = () => Reflect.get(globalThis, 'requirejs')('ember-cli-morgana/faker').faker;

export const faker = new Proxy(
  {},
  {
    get: (_, key) => load()[key],
    set: (_, key, value) => Reflect.set(load(), key, value),
    has: (_, key) => key in load(),
  },
);
