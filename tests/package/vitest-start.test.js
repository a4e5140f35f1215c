// Runs the files of docs/vitest.md with Vitest, as its reader would.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify, stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));

test('the start for Vitest passes its tests', { timeout: 120_000 }, async () => {
  // Within the checkout, so that the project finds Vitest.
  fs.mkdirSync(path.join(root, 'tmp'), { recursive: true });
  const project = fs.mkdtempSync(path.join(root, 'tmp/vitest-start-'));
  onTestFinished(() => fs.rmSync(project, { recursive: true }));
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
    fs.writeFileSync(path.join(project, file), text);
  };

  write('package.json', '{ "type": "module" }');
  write('vitest.config.js', 'export default {};');
  for (const shipped of ['package.json', 'dist']) {
    const installed = path.join(project, 'node_modules/morganajs', shipped);
    fs.cpSync(path.join(root, shipped), installed, { recursive: true });
  }
  const page = fs.readFileSync(path.join(root, 'docs/vitest.md'), 'utf8');
  for (const [, code, file] of page.matchAll(/^```js\n(\/\/ (\S+)\n.*?)^```/gms)) write(file, code);

  const vitest = path.join(root, 'node_modules/vitest/vitest.mjs');
  const { stdout } = await promisify(execFile)(process.execPath, [vitest, 'run'], { cwd: project });
  expect(stripVTControlCharacters(stdout)).toMatch(/Tests +2 passed \(2\)/);
});
