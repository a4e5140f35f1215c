// Playwright drives only its own build of Firefox, so here a page runs the cases and posts the results.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import { realMiddleware } from '../../tests/contract/real-server.js';
import { findFirefox } from '../browser.cjs';

const RUN_TIMEOUT_MS = 300_000;

// A new profile would otherwise call home.
const PREFERENCES = {
  'network.dns.forceResolve': '127.0.0.1',
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
};

const fileAt = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function bundlePage() {
  const { outputFiles } = await build({
    entryPoints: [fileAt('firefox-page.mjs')],
    alias: { 'ember-cli-morgana': fileAt('../../addon/index.ts') },
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

/** Serves the page and the contract's real back end. It emits "results". */
async function servePage(script) {
  const page =
    '<!doctype html><meta charset="utf-8"><script type="module" src="/page.js"></script>';
  const site = createServer((request, response) =>
    realMiddleware(request, response, async () => {
      if (request.url === '/results') site.emit('results', await json(request));
      const isScript = request.url === '/page.js';
      response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
      response.end(isScript ? script : page);
    }),
  );
  await once(site.listen(0, '127.0.0.1'), 'listening');
  return site;
}

function createProfile() {
  const profile = mkdtempSync(path.join(tmpdir(), 'morgana-firefox-'));
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(path.join(profile, 'user.js'), lines.join('\n'));
  return profile;
}

async function collectResults() {
  const site = await servePage(await bundlePage());
  const profile = createProfile();
  const binary = findFirefox() ?? 'firefox';
  const url = `http://127.0.0.1:${site.address().port}/`;
  const firefox = spawn(binary, ['--headless', '--no-remote', '--profile', profile, url], {
    stdio: 'ignore',
  });
  const exited = once(firefox, 'exit').catch(() => {});
  const failWith = (message) => () => Promise.reject(new Error(message));
  try {
    const [results] = await Promise.race([
      once(site, 'results'),
      exited.then(failWith(`${binary} did not run. Install it, or set FIREFOX_BIN.`)),
      setTimeout(RUN_TIMEOUT_MS, null, { ref: false }).then(failWith('Firefox sent no results.')),
    ]);
    return results;
  } finally {
    firefox.kill();
    await exited;
    site.close().closeAllConnections();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Returns whether the mock and passthrough gave what is expected, or what Firefox's network gives. */
export async function runInFirefox() {
  const results = await collectResults();
  let failures = 0;
  for (const { name, expected, real, mocked, passed } of results) {
    if (!isDeepStrictEqual(real, expected)) {
      console.log(`Firefox itself differs in "${name}": ${JSON.stringify(real)}`);
    }
    for (const [way, result] of Object.entries({ mocked, passed })) {
      if (isDeepStrictEqual(result, expected) || isDeepStrictEqual(result, real)) continue;
      failures++;
      console.error(`FAIL (${way}) ${name}`);
      console.error(`  expected ${JSON.stringify(expected)}\n  got      ${JSON.stringify(result)}`);
    }
  }
  console.log(
    `Firefox: ${results.length} cases, each mocked and passed through; ${failures} failed.`,
  );
  return results.length > 0 && failures === 0;
}
