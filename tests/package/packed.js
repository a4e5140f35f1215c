import { exec } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { repository } from '../node/support/command.js';
import { tempFolder } from '../node/support/setup.js';

// npm and Vitest tell their children about this project, and these run in another one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(VITEST|npm_config_local_prefix)/.test(name)),
);

export async function run(command, cwd) {
  const { stdout, stderr } = await promisify(exec)(command, { cwd, env });
  return stripVTControlCharacters(stdout + stderr);
}

/** A copy of one of the repository's projects, installed with the packed package under `name`. */
export async function installWithPackage(project, name) {
  const folder = tempFolder();
  cpSync(path.join(repository, project), folder, {
    recursive: true,
    filter: (file) => path.basename(file) !== 'node_modules',
  });
  // Without scripts, so that dist/ is not replaced under the other tests.
  const packed = await run(
    `npm pack --silent --ignore-scripts --pack-destination "${folder}"`,
    repository,
  );

  const manifestFile = path.join(folder, 'package.json');
  const manifest = JSON.parse(readFileSync(manifestFile, 'utf8'));
  manifest.devDependencies[name] = `file:${/\S+\.tgz/.exec(packed)[0]}`;
  writeFileSync(manifestFile, JSON.stringify(manifest));
  await run('npm install --prefer-offline --no-audit --no-fund', folder);
  return folder;
}
