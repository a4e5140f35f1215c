import { exec } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { repository } from './support/command.js';
import { tempFolder } from './support/setup.js';

// npm and Vitest tell their children about this project, and an example is another one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(VITEST|npm_config_local_prefix)/.test(name)),
);

async function run(command, cwd) {
  const { stdout, stderr } = await promisify(exec)(command, { cwd, env });
  return stripVTControlCharacters(stdout + stderr);
}

test.each([
  ['react-vitest', 'ember-cli-morgana', /Tests +4 passed \(4\)/],
  ['axios-jest', 'miragejs', /Tests: +5 passed, 5 total/],
])(
  'examples/%s passes with the packed package',
  { timeout: 600_000 },
  async (example, name, summary) => {
    const folder = tempFolder();
    cpSync(path.join(repository, 'examples', example), folder, {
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

    expect(await run('npm test', folder)).toMatch(summary);
    expect(await run('npm exec --no -- morgana --help', folder)).toMatch('Usage: morgana serve');
  },
);
