/** @jest-environment node */
/* global expect, test */

// Pretender brings these where there is no fetch, as it does under miragejs.
const OF_PRETENDER = ['fetch', 'Headers', 'Request', 'Response'];

const builtIns = () =>
  [global, Object, Array.prototype, String.prototype]
    .flatMap(Reflect.ownKeys)
    .filter((name) => !OF_PRETENDER.includes(name));

test('the engine runs, and adds nothing to the built-ins', () => {
  const before = builtIns();
  const server = require('./harbour')();
  expect(server.schema.ships.find(1).sailors.length).toBe(1);
  expect(server.db.ships.length).toBe(40);
  expect(() => server.create('shop')).toThrow('Did you mean "ship"?');
  server.shutdown();
  expect(builtIns()).toEqual(before);
});

test.each(['mirage-cjs', 'mirage-umd.js'])('dist/%s is the one engine', (file) => {
  expect(require(`miragejs/dist/${file}`).Server).toBe(require('miragejs').Server);
});
