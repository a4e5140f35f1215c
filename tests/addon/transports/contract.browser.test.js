import { createServer } from 'ember-cli-morgana';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pageCases } from '../../contract/all-cases.js';
import { contractRoutes } from '../../contract/mock-routes.js';

const base = `${location.origin}/contract`;

function passEverything() {
  this.passthrough();
}

describe.each([
  ['a real server', undefined],
  ['the mock', contractRoutes, 'passthrough'],
  ['a real server behind passthrough', passEverything, 'answered'],
])('against %s', (_, routes, wrongOutcome) => {
  test.each(pageCases)('$name', async ({ run, expected, options }) => {
    const server = routes && createServer({ environment: 'test', routes, ...options });
    onTestFinished(() => server?.shutdown());
    expect(await run({ fetch, base })).toEqual(expected);
    // The real server would give the same answers, so check who gave them.
    expect(server?.requests.map((request) => request.outcome) ?? []).not.toContain(wrongOutcome);
  });
});
