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
  ['Node', ''],
  [
    'a realm without MessageChannel',
    'delete globalThis.MessageChannel; delete process.getBuiltinModule;',
  ],
])('in %s, a due timer goes first and callbacks keep their order', (_, setup) => {
  const input = `${source} ${setup}
    const order = [];
    for (const round of [1, 2]) {
      setTimeout(() => order.push('timer'), 1);
      for (const end = Date.now() + 5; Date.now() < end; );
      afterDueTimers(() => order.push('first'));
      await new Promise(afterDueTimers);
      order.push('second');
    }
    console.log(order.join());`;
  const options = { input, encoding: 'utf8', timeout: 30_000 };
  const output = execFileSync(process.execPath, ['--input-type=module'], options);
  expect(output).toBe('timer,first,second,timer,first,second\n');
});
