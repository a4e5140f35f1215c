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

/** Packs morganajs into `folder`, and installs it there under `name`. */
export async function installEngine(folder, name) {
  const packed = await run(`npm run --silent pack:engine -- "${folder}"`, repository);
  const manifestFile = path.join(folder, 'package.json');
  const manifest = JSON.parse(readFileSync(manifestFile, 'utf8'));
  const tarball = /[\w.-]+\.tgz/.exec(packed)[0];
  manifest.devDependencies = { ...manifest.devDependencies, [name]: `file:${tarball}` };
  writeFileSync(manifestFile, JSON.stringify(manifest));
  await run('npm install --prefer-offline --no-audit --no-fund', folder);
}

/** A copy of one of the repository's projects, installed with morganajs under `name`. */
export async function installWithEngine(project, name, folder = tempFolder()) {
  cpSync(path.join(repository, project), folder, {
    recursive: true,
    filter: (file) => path.basename(file) !== 'node_modules',
  });
  await installEngine(folder, name);
  return folder;
}
