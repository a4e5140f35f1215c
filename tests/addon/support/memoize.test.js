import { memoize } from 'ember-cli-morgana/support/memoize';
import { expect, test, vi } from 'vitest';

function counted() {
  const work = vi.fn((word) => word.toUpperCase());
  return [memoize(work), work.mock.calls];
}

test('a name is worked out once, whatever it is', () => {
  const [upper, calls] = counted();
  const words = ['post', '', '__proto__', 'constructor'];
  expect([...words, ...words].map(upper)).toEqual(
    [...words, ...words].map((word) => word.toUpperCase()),
  );
  expect(calls).toHaveLength(words.length);
});

test('neither long names nor endless new ones pile up', () => {
  const [upper, calls] = counted();
  const long = 'x'.repeat(1000);
  for (const word of [long, long, 'first']) upper(word);
  expect(calls).toHaveLength(3);
  for (let i = 0; i < 10_000; i++) upper(`name${i}`);
  expect(upper('first')).toBe('FIRST');
  expect(calls).toHaveLength(10_004);
});
