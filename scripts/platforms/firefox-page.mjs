// Runs in the page: each case against the real server, the mock and passthrough.
import { createServer } from 'ember-cli-morgana';
import { pageCases } from '../../tests/contract/all-cases.js';
import { contractRoutes } from '../../tests/contract/mock-routes.js';

const CASE_TIMEOUT_MS = 20_000;
const base = `${location.origin}/contract`;

function passEverything() {
  this.passthrough();
}

async function resultOf({ run, options }, routes) {
  const server = routes && createServer({ environment: 'test', routes, ...options });
  const timeout = new Promise((resolve) => setTimeout(resolve, CASE_TIMEOUT_MS, 'timed out'));
  try {
    return await Promise.race([run({ fetch, base }), timeout]);
  } catch (error) {
    return `threw ${error}`;
  } finally {
    server?.shutdown();
  }
}

const results = [];
for (const each of pageCases) {
  results.push({
    name: each.name,
    expected: each.expected,
    real: await resultOf(each),
    mocked: await resultOf(each, contractRoutes),
    passed: await resultOf(each, passEverything),
  });
}
await fetch('/results', { method: 'POST', body: JSON.stringify(results) });
