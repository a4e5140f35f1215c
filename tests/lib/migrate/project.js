// These try the built command, so `npm run build` comes first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { repository } from '../../node/support/command.js';
import { tempFolder, writeFiles } from '../../node/support/setup.js';
import { load } from '../project.js';

const { listFiles } = load('./lib/files');

export const MIRAGE = { 'ember-cli-mirage': '^3.0.4', miragejs: '^0.1.48' };
export const ADDON_ALIAS = 'npm:ember-cli-morgana@^0.1.100';
export const ENGINE_ALIAS = 'npm:morganajs@^0.1.100';

export const ENVIRONMENT = `module.exports = function () {
  const ENV = {
    modulePrefix: 'kiosk',
  };

  return ENV;
};
`;

/** The files of an installed package. */
export const installed = (name, fields) => ({
  [`node_modules/${name}/package.json`]: { name, version: '1.0.0', ...fields },
});

const asText = (content) =>
  typeof content === 'string' || Buffer.isBuffer(content)
    ? content
    : `${JSON.stringify(content, null, 2)}\n`;

/** Package managers that only write down how they were called, and then run `script`. */
function standIns(script) {
  const folder = tempFolder();
  for (const name of ['npm', 'pnpm', 'yarn', 'bun']) {
    const text = `#!/bin/sh
      if [ "$1" = --version ]; then echo "\${STAND_IN_VERSION:-4.0.0}"; exit; fi
      echo "${name} $* in $PWD" >> "${folder}/calls"
      ${script}`;
    fs.writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  }
  fs.writeFileSync(path.join(folder, 'calls'), '');
  return folder;
}

/** A repository with these files, which lasts as long as the test. Objects become JSON. */
export function makeProject(files, { onInstall = '' } = {}) {
  const root = tempFolder();
  const write = (more) =>
    writeFiles(root, Object.fromEntries(Object.entries(more).map(([k, v]) => [k, asText(v)])));
  write(files);
  const git = (...args) => spawnSync('git', args, { cwd: root });
  git('init');
  const tools = standIns(onInstall);
  const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

  return {
    root,
    git,
    read,
    write,
    json: (file = 'package.json') => JSON.parse(read(file)),
    contents: () => Object.fromEntries(listFiles(root).map((file) => [file, read(file)])),
    installs: () =>
      fs
        .readFileSync(path.join(tools, 'calls'), 'utf8')
        .replaceAll(root, '.')
        .split('\n')
        .filter(Boolean),

    migrate({ at = '.', flags = [], env, node } = {}) {
      const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${node}'})`;
      const command = [path.join(repository, 'dist/morgana.mjs'), 'migrate', ...flags];
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        node ? ['--import', pretend, ...command] : command,
        {
          cwd: path.join(root, at),
          env: { ...env, PATH: tools + path.delimiter + process.env.PATH },
          encoding: 'utf8',
        },
      );
      return { status, output: stderr + stdout };
    },
  };
}

/** A project without Ember that lists miragejs. */
export const plainProject = (files, fields, options) =>
  makeProject(
    {
      'package.json': { name: 'kiosk', devDependencies: { miragejs: '^0.1.48' }, ...fields },
      ...files,
    },
    options,
  );

/** An Ember app that lists both of Mirage's packages. */
export const emberProject = (files, dependencies, fields) =>
  makeProject({
    'package.json': { name: 'kiosk', devDependencies: { ...MIRAGE, ...dependencies }, ...fields },
    'config/environment.js': ENVIRONMENT,
    'mirage/config.js': 'export default function () {}\n',
    ...files,
  });
