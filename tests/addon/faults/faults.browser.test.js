import * as morgana from 'ember-cli-morgana';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { cases as faults } from './fault-cases.js';
import { cases as corrections } from './strict-cases.js';

const strict = {
  ...morgana,
  createServer: (options) => morgana.createServer({ ...options, strict: true }),
};

// Several cases make a handler fail on purpose.
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

describe.each(faults)('$id', ({ run, expected }) => {
  test('is gone', async () => expect(await run(morgana)).toEqual(expected));
  test('is gone under strict', async () => expect(await run(strict)).toEqual(expected));
});

describe.each(corrections)('$id', ({ run, expected, withoutStrict }) => {
  test('is corrected under strict', async () => expect(await run(strict)).toEqual(expected));

  test('stays as in Mirage otherwise', async () => {
    if (withoutStrict === 'throws') await expect(run(morgana)).rejects.toThrow('Morgana');
    else expect(await run(morgana)).toEqual(withoutStrict);
  });
});
