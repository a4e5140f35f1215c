// Runs the transports' tests where `npm test` does not: in Firefox and on Node 24.
// Usage: node scripts/platforms.mjs [firefox | node-24 [files and options for Vitest]]
import { runInFirefox } from './platforms/firefox.mjs';
import { runOnNode24 } from './platforms/node-24.mjs';

const PLATFORMS = { firefox: runInFirefox, 'node-24': runOnNode24 };

const [chosen, ...rest] = process.argv.slice(2);
if (chosen && !Object.hasOwn(PLATFORMS, chosen)) {
  console.error(`There is no platform "${chosen}". Choose firefox or node-24.`);
  process.exit(2);
}

for (const name of chosen ? [chosen] : Object.keys(PLATFORMS)) {
  const hasPassed = await PLATFORMS[name](rest);
  if (!hasPassed) process.exitCode = 1;
}
