import { expect, test } from 'vitest';
import { installWithEngine, run } from './packed.js';

test.each([
  ['react-vitest', 'morganajs', /Tests +4 passed \(4\)/],
  ['axios-jest', 'miragejs', /Tests: +6 passed, 6 total/],
])(
  'examples/%s passes with the packed morganajs',
  { timeout: 600_000 },
  async (example, name, summary) => {
    const folder = await installWithEngine(`examples/${example}`, name);
    expect(await run('npm test', folder)).toMatch(summary);
    expect(await run('npm exec --no -- morgana --help', folder)).toMatch('Usage: morgana serve');
  },
);
