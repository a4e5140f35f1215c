import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { envWithNode, findNode } from './find-node.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));

const TESTS = [
  'tests/addon/routing',
  'tests/addon/transports',
  ...['contract', 'intercept', 'listen', 'wire'].map((name) => `tests/node/${name}.test.js`),
];

/** Returns whether every test passed. */
export function runOnNode24(vitestArguments) {
  const node = findNode(24);
  console.log(`Node ${execFileSync(node, ['--version'], { encoding: 'utf8' }).trim()}`);
  const chosen = vitestArguments.length > 0 ? vitestArguments : TESTS;
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project=quick', '--project=slow'];
  const env = envWithNode(24, process.env);
  return spawnSync(node, [...vitest, ...chosen], { cwd: root, env, stdio: 'inherit' }).status === 0;
}
