// Runs the checks that need the registry or another browser, which `npm test` does without.
// Usage: node scripts/platforms.mjs [firefox | node-24 [files and options for Vitest] | toolchains]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInFirefox } from './platforms/firefox.mjs';
import { runOnNode24 } from './platforms/node-24.mjs';

/** The tests of tests/toolchains, which try dist/. */
function runToolchainTests() {
  const cwd = fileURLToPath(new URL('../tests/toolchains', import.meta.url));
  const files = readdirSync(cwd).filter((file) => file.endsWith('.test.mjs'));
  const args = ['--test', '--test-concurrency=1', '--test-reporter=spec', ...files];
  return spawnSync(process.execPath, args, { cwd, stdio: 'inherit' }).status === 0;
}

const PLATFORMS = { firefox: runInFirefox, 'node-24': runOnNode24, toolchains: runToolchainTests };

const [chosen, ...rest] = process.argv.slice(2);
if (chosen && !Object.hasOwn(PLATFORMS, chosen)) {
  console.error(
    `There is no platform "${chosen}". Choose one of ${Object.keys(PLATFORMS).join(', ')}.`,
  );
  process.exit(2);
}

for (const name of chosen ? [chosen] : Object.keys(PLATFORMS)) {
  const hasPassed = await PLATFORMS[name](rest);
  if (!hasPassed) process.exitCode = 1;
}
