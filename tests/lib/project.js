import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** Loads the build code as Ember CLI does, with paths from the repository's root. */
export const load = createRequire(new URL('../../index.js', import.meta.url));

const MockUI = load('console-ui/mock');
const Blueprint = load('@ember-tooling/blueprint-model');
const Project = load('ember-cli/lib/models/project');
const { listFiles } = load('./lib/files');

// Otherwise each project reads all of Ember CLI's own dependencies again.
const cli = {};

export const configWith = (settings) =>
  `module.exports = () => ({ modulePrefix: 'shop', ...${JSON.stringify(settings)} });`;

/** A real Ember CLI project in a folder that lasts as long as the test. Objects become JSON. */
export function makeApp(files = {}) {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'morgana-project-')));
  onTestFinished(() => fs.rmSync(parent, { recursive: true }));
  const root = path.join(parent, 'shop');
  const at = (file) => path.join(root, file);

  const all = { 'package.json': { name: 'shop' }, 'config/environment.js': configWith({}) };
  for (const [file, content] of Object.entries({ ...all, ...files })) {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    const isData = typeof content !== 'string' && !Buffer.isBuffer(content);
    fs.writeFileSync(at(file), isData ? JSON.stringify(content) : content);
  }

  const ui = new MockUI();
  const project = new Project(root, load(at('package.json')), ui, cli);
  cli.packageInfoCache = project.packageInfoCache;
  project.initializeAddons();

  const runBlueprint =
    (action) =>
    async (blueprint, name, options = {}) => {
      const folder = path.dirname(load.resolve(`./blueprints/${blueprint}/index.js`));
      const args = { target: root, project, ui, entity: { name }, ...options };
      await Blueprint.load(folder)[action](args);
    };

  return {
    project,
    ui,
    at,
    read: (file) => fs.readFileSync(at(file), 'utf8'),
    list: (folder) => listFiles(at(folder)),
    generate: runBlueprint('install'),
    destroy: runBlueprint('uninstall'),
  };
}
