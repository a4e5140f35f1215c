import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

const TESTS = [
  'tests/addon/routing',
  'tests/addon/transports',
  ...['contract', 'intercept', 'listen', 'wire'].map((name) => `tests/node/${name}.test.js`),
];

/** NODE_24_BIN, or else a Node that is installed from npm into tmp/ on first use. */
function findNode() {
  if (process.env.NODE_24_BIN) return process.env.NODE_24_BIN;
  const name = `node-${process.platform}-${process.arch}`;
  const folder = path.join(root, 'tmp/node-24');
  const binary = path.join(folder, 'node_modules', name, 'bin/node');
  if (!existsSync(binary)) {
    const args = ['install', '--prefix', folder, '--no-audit', '--no-fund', `${name}@24`];
    execFileSync('npm', args, { stdio: 'inherit' });
  }
  return binary;
}

/** Returns whether every test passed. */
export function runOnNode24(vitestArguments) {
  const node = findNode();
  console.log(`Node ${execFileSync(node, ['--version'], { encoding: 'utf8' }).trim()}`);
  const chosen = vitestArguments.length > 0 ? vitestArguments : TESTS;
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project=quick', '--project=slow'];
  const env = { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH };
  return spawnSync(node, [...vitest, ...chosen], { cwd: root, env, stdio: 'inherit' }).status === 0;
}
