import { inspect } from 'node:util';
import { createServer, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { useSite } from '../plugins/inspector/site.js';

describe.each([3, 100])("Node's console, with %i rows", (count) => {
  const server = createServer({ environment: 'test', models: { pot: Model } });
  server.createList('pot', count, { glaze: 'celadon' });

  test('shows a table as its rows', () => {
    expect(inspect(server.db.pots)).toBe(inspect(server.db.dump().pots));
  });

  test('shows a model as its attributes', () => {
    expect(inspect(server.schema.pots.find(2))).toBe("model:pot(2) { glaze: 'celadon', id: '2' }");
  });

  test("shows a collection as its models' attributes", () => {
    expect(inspect(server.schema.pots.all()).match(/celadon/g)).toHaveLength(count);
  });
});

describe("Chromium's console", () => {
  const open = useSite();

  /** All that the developer tools list for a value, unfolded as by clicks. Only `attrs` is a getter. */
  async function unfolded(expression) {
    const page = await open();
    const tools = await page.context().newCDPSession(page);
    await page.evaluate(`server.db.posts.insert(Array(100).fill({ title: 'Celadon' })).length`);

    async function attrsOf(objectId) {
      const functionDeclaration = 'function () { return this.attrs; }';
      return (await tools.send('Runtime.callFunctionOn', { objectId, functionDeclaration })).result;
    }
    async function unfold({ objectId, type, value }, depth) {
      if (type !== 'object' || !objectId || depth === 0) return value;
      const found = await tools.send('Runtime.getProperties', { objectId, ownProperties: true });
      const listed = [
        ...found.result,
        ...(found.internalProperties ?? []).filter(({ name }) => name === '[[Target]]'),
      ].filter(({ name, value }) => value || name === 'attrs');
      const entries = listed.map(async (each) => [
        each.name,
        await unfold(each.value ?? (await attrsOf(objectId)), depth - 1),
      ]);
      return Object.fromEntries(await Promise.all(entries));
    }
    const { result } = await tools.send('Runtime.evaluate', { expression });
    return JSON.stringify(await unfold(result, 4));
  }

  test.each([
    'server.db.posts',
    'server.schema.posts.first()',
    'server.schema.posts.all().slice(0, 2)',
  ])('shows the data of %s', async (expression) => {
    expect(await unfolded(expression)).toMatch(/"title":"[A-Z]/);
  });
});
