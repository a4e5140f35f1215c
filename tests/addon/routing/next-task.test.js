import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const [{ text: source }] = buildSync({
  entryPoints: [fileURLToPath(new URL('../../../addon/routing/next-task.ts', import.meta.url))],
  format: 'esm',
  write: false,
}).outputFiles;

test.each([
  ['Node', ''],
  ['a realm without MessageChannel', 'delete globalThis.MessageChannel;'],
])('%s stays alive for a pending task and no longer', (_, setup) => {
  const input = `${source} ${setup}
    globalThis.setTimeout = undefined;
    for (const turn of [1, 2]) await new Promise(nextTask);
    console.log('done');`;
  const options = { input, encoding: 'utf8', timeout: 30_000 };
  expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe('done\n');
});

test.each([
  ['after', '', 'globalThis.setTimeout = fake;'],
  ['before', 'globalThis.setTimeout = fake;', ''],
])('timers that are faked %s the import stall no wait, and order is kept', (_, before, after) => {
  const input = `const fake = Object.assign(() => {}, { clock: {} });
    ${before} ${source} ${after}
    afterZeroTimers(() => console.log('first'));
    await new Promise((resolve) => afterZeroTimers(resolve, 2));
    console.log('second');`;
  const options = { input, encoding: 'utf8', timeout: 30_000 };
  expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe('first\nsecond\n');
});
