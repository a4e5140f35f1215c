import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { envWithNode } from '../../scripts/platforms/find-node.mjs';
import { run } from '../hosts/support/shell.mjs';

/** A folder outside the repository, which is removed after the file's tests. */
export function useProject() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'toolchain-')));
  after(() => fs.rmSync(root, { recursive: true, force: true }));
  const onNode = (version, ...command) =>
    run(command, { cwd: root, env: envWithNode(version, { PATH: process.env.PATH }) });

  return {
    root,
    onNode,
    run: (...command) => run(command, { cwd: root }),
    write: (file, text) => fs.writeFileSync(path.join(root, file), text),

    /** Yarn 1, which refuses a package whose `engines` leaves out the Node that runs it. */
    async yarnOn(version, ...args) {
      const tools = path.join(root, '.tools');
      const yarn = path.join(tools, 'node_modules/yarn/bin/yarn.js');
      if (!fs.existsSync(yarn)) await run(['npm', 'install', '--prefix', tools, 'yarn@1'], {});
      const registry = (await run(['npm', 'config', 'get', 'registry'], { cwd: root })).trim();
      return onNode(version, 'node', yarn, ...args, '--ignore-scripts', '--registry', registry);
    },
  };
}
