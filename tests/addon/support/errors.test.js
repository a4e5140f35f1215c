import { createServer, belongsTo, Model } from 'ember-cli-morgana';
import { didYouMean, editDistance, shown } from 'ember-cli-morgana/support/errors';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

test('editDistance gives up only on what is further away than asked', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 7 });
  fc.assert(
    fc.property(word, word, fc.nat(5), (from, to, most) => {
      const [distance, bounded] = [editDistance(from, to), editDistance(from, to, most)];
      if (distance <= most) expect(bounded).toBe(distance);
      else expect(bounded).toBeGreaterThan(most);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

describe('a suggestion', () => {
  const known = ['user', 'blogPost', 'comment'];

  test.each([
    ['usr', 'user'],
    ['uesr', 'user'],
    ['blog-post', 'blogPost'],
    ['Comments', 'comment'],
  ])('for %s is %s', (name, meant) => {
    expect(didYouMean(name, known)).toBe(` Did you mean "${meant}"?`);
  });

  test.each(['invoice', 'tag', ''])('for "%s" gives way to the known names', (name) => {
    expect(didYouMean(name, known)).toBe(' The known ones are "user", "blogPost", "comment".');
  });

  test('lists at most ten names, and nothing where there are none', () => {
    const many = Array.from({ length: 12 }, (_, i) => `model${i}`);
    expect(didYouMean('x', many)).toMatch(/"model9" and 2 more\.$/);
    expect(didYouMean('x', [])).toBe('');
  });
});

describe('a bad value', () => {
  test('is shown so that different JSON values differ', () => {
    const small = fc.jsonValue({ maxDepth: 1 }).filter((each) => JSON.stringify(each).length < 150);
    const readsBack = (value) => JSON.stringify(JSON.parse(shown(value))) === JSON.stringify(value);
    fc.assert(fc.property(small, readsBack), { seed: 1 });
  });

  test('is shown even if JSON cannot hold it', () => {
    const cycle = {};
    cycle.self = cycle;
    expect([undefined, NaN, 2n, () => {}, cycle].map(shown)).toEqual([
      'undefined',
      'NaN',
      '2n',
      'a function',
      'an object that cannot be shown',
    ]);
  });

  test('keeps its type in an error', () => {
    const models = { user: Model, post: Model.extend({ user: belongsTo() }) };
    const server = createServer({ environment: 'test', models });
    expect(() => server.create('post', { user: '2' })).toThrow(/ "2"/);
    expect(() => server.create('post', { user: 2 })).toThrow(/ 2\b/);
  });
});
