'use strict';

const fs = require('node:fs');
const path = require('node:path');
const writeFile = require('broccoli-file-creator');
const funnel = require('broccoli-funnel');
const mergeTrees = require('broccoli-merge-trees');
const { UnwatchedDir } = require('broccoli-source');
const { OWN_NAME } = require('./rivals');
const { OPTIONAL_ENTRIES } = require('./used-entries');

/** @typedef {import('./ember-cli').Tree} Tree */
/** @typedef {{ files: string[], packages: string[] }} Part */

/** Written by scripts/build/ember.mjs. */
const PREBUILT = path.join(__dirname, '../dist/ember');

/**
 * What the core and some optional entries need.
 * @param {string[]} entries
 * @returns {Part}
 */
function partsFor(entries) {
  /** @type {Record<string, Part>} */
  const all = JSON.parse(fs.readFileSync(path.join(PREBUILT, 'parts.json'), 'utf8'));
  const parts = ['core', ...entries].flatMap((name) => all[name] ?? []);
  return {
    files: [...new Set(parts.flatMap(({ files }) => files))],
    packages: [...new Set(parts.flatMap(({ packages }) => packages))],
  };
}

/**
 * A module that explains why an entry is missing.
 * @param {string} entry
 */
function standInSource(entry) {
  const message =
    `This build does not hold ${OWN_NAME}/${entry}, because no file imported it when the build ` +
    'started. Start the build again. If that does not help, import it in mirage/config.';
  const refusal = `throw new Error(${JSON.stringify(message)});`;
  // The core imports this one, and the app works without it.
  if (entry === 'inspector') {
    return `export function mountInspector() { console.warn(${JSON.stringify(message)}); return () => {}; }`;
  }
  // The old addon's root hands faker on, so that one must load, and fails only when it is used.
  if (entry !== 'faker') return refusal;
  return `export const faker = new Proxy({}, { get() { ${refusal} } });
export const list = faker;
export default faker;`;
}

/**
 * The addon's modules, with the optional entries that the plan names.
 * @param {import('./ember-cli').BuildPlan} plan
 * @param {{ isClassic: boolean, compile(tree: Tree): Tree }} host
 * @returns {Tree}
 */
function engineTree({ entries, isProduction }, { isClassic, compile }) {
  const { files, packages } = partsFor(entries);
  const standIns = OPTIONAL_ENTRIES.filter((entry) => !entries.includes(entry)).map((entry) =>
    writeFile(`${entry}.js`, standInSource(entry)),
  );
  /** @param {'es' | 'amd'} format @param {string} [destDir] */
  const prebuilt = (format, destDir) =>
    funnel(new UnwatchedDir(path.join(PREBUILT, format)), { files, destDir });

  // Embroider takes ES modules, which it compiles itself.
  if (!isClassic) return mergeTrees([prebuilt('es', OWN_NAME), compile(mergeTrees(standIns))]);
  // A deployed build is compiled for the app's own targets.
  if (isProduction) return compile(mergeTrees([prebuilt('es'), ...standIns]));

  // ember-auto-import bundles only the packages that it sees in a file which the app compiles.
  const imports = packages.map((name) => `import ${JSON.stringify(name)};`).join('\n');
  return mergeTrees([
    prebuilt('amd', OWN_NAME),
    compile(mergeTrees([writeFile('-packages.js', imports), ...standIns])),
  ]);
}

module.exports = { engineTree };
