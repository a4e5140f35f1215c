// Builds another commit, so that a benchmark can run it beside the working tree.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Gives the path of the built root entry. Its temporary folder goes when the process ends. */
export function buildCommit(commit) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'morgana-bench-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });

  const archive = path.join(folder, 'source.tar');
  run(root, 'git', 'archive', '--output', archive, '--end-of-options', commit);
  run(folder, 'tar', '-xf', archive);
  // Both get the same dependencies, so only our own code differs.
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  run(folder, process.execPath, 'scripts/build.mjs');
  return path.join(folder, 'dist/index.mjs');
}
