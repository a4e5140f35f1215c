import { createServer } from 'ember-cli-morgana';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { fetchCases } from '../../contract/fetch-cases.js';
import { libraryCases } from '../../contract/library-cases.js';
import { contractRoutes } from '../../contract/mock-routes.js';
import { xhrCases } from '../../contract/xhr-cases.js';

const base = `${location.origin}/contract`;

function passEverything() {
  this.passthrough();
}

describe.each([
  ['a real server', undefined],
  ['the mock', contractRoutes, 'passthrough'],
  ['a real server behind passthrough', passEverything, 'answered'],
])('against %s', (_, routes, wrongOutcome) => {
  let server;

  beforeEach(() => {
    server = routes && createServer({ environment: 'test', routes });
  });

  afterEach(() => {
    server?.shutdown();
    // The real server would give the same answers, so check who gave them.
    expect(server?.requests.map((request) => request.outcome) ?? []).not.toContain(wrongOutcome);
  });

  for (const [client, cases] of Object.entries({ fetchCases, xhrCases, libraryCases })) {
    for (const { name, run, expected } of cases) {
      test(`${client.replace('Cases', '')}: ${name}`, async () => {
        expect(await run({ fetch, base })).toEqual(expected);
      });
    }
  }
});
