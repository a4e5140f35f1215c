'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { listFiles, readText } = require('../files');
const { allAddons, directPackages, findInstalled, isClassicAddon } = require('../packages');
const { isOurs, OLD_PACKAGES, OWN_NAME } = require('../rivals');
const { findPackageManager } = require('./package-manager');

/** @typedef {import('../ember-cli').Project} Project */
/** @typedef {Record<string, string>} Specs */
/** @typedef {import('../ember-cli').PackageJson} PackageJson */

/** What ember-cli-mirage brought along for the whole app, and the range to use if it is gone. */
const BROUGHT_ALONG = { 'ember-inflector': '^6.0.0', 'ember-get-config': '^2.1.1' };

/** Edits the lists of a package.json, and keeps a sentence about each edit. */
class Manifest {
  /** @type {string[]} */
  changes = [];

  /** @param {PackageJson} pkg */
  constructor(pkg) {
    this.pkg = pkg;
  }

  /** @param {string} name */
  listWith(name) {
    return [this.pkg.dependencies, this.pkg.devDependencies].find((list) => list?.[name]);
  }

  /** @param {string} name @param {string} spec @param {string} reason */
  depend(name, spec, reason) {
    const list = this.listWith(name);
    if (list?.[name] === spec) return;
    if (list) list[name] = spec;
    else this.pkg.devDependencies = withEntry(this.pkg.devDependencies, name, spec);
    this.changes.push(`set "${name}" to "${spec}", ${reason}`);
  }

  /** @param {string} name */
  remove(name) {
    const list = this.listWith(name);
    if (!list) return;
    delete list[name];
    this.changes.push(`remove "${name}"`);
  }

  /** @param {Specs} overrides @param {string} key @param {string} spec */
  override(overrides, key, spec) {
    if (overrides[key] === spec) return;
    overrides[key] = spec;
    this.changes.push(`override "${key}" with "${spec}"`);
  }
}

/**
 * The list with one more entry, at its place in the alphabet.
 * @param {Specs | undefined} list @param {string} name @param {string} spec
 */
function withEntry(list = {}, name, spec) {
  const entries = Object.entries(list);
  const next = entries.findIndex(([other]) => other > name);
  return Object.fromEntries(entries.toSpliced(next < 0 ? entries.length : next, 0, [name, spec]));
}

/**
 * A version range needs the package's name before it. A path or a URL says all by itself.
 * @param {string} spec
 */
function aliasOf(spec) {
  return /[:/]/.test(spec) ? spec : `npm:${OWN_NAME}@${spec}`;
}

/** @param {Manifest} manifest @param {Project} project @param {string} alias */
function aliasOldNames(manifest, project, alias) {
  const others = [...allAddons(project), ...directPackages(project)].filter(
    ({ pkg }) => ![OWN_NAME, ...OLD_PACKAGES].includes(pkg.name),
  );
  const asker = others.find(({ pkg }) => pkg.peerDependencies?.['ember-cli-mirage']);
  if (asker) manifest.depend('ember-cli-mirage', alias, `because ${asker.pkg.name} asks for it`);
  else manifest.remove('ember-cli-mirage');
  const isAliased =
    isOurs(findInstalled(project.root, 'miragejs')) && manifest.listWith('miragejs');
  if (!isAliased)
    manifest.depend('miragejs', alias, 'for Node code and for packages built on Mirage');

  // A pinned version would bring the real package back.
  const { pkg } = manifest;
  for (const overrides of [pkg.overrides, pkg.resolutions, pkg.pnpm?.overrides]) {
    for (const key of Object.keys(overrides ?? {})) {
      const isPin = /(^|[>/])(miragejs|ember-cli-mirage)(@[^>/]*)?$/.test(key);
      if (overrides && isPin && typeof overrides[key] === 'string')
        manifest.override(overrides, key, alias);
    }
  }

  // Only npm lets the app's alias stand in for a package's own dependency.
  const manager = findPackageManager(project.root);
  const needsOverride = others.some((other) => other.pkg.dependencies?.miragejs);
  if (needsOverride && manager?.root === project.root && manager.name !== 'npm') {
    manifest.override((pkg.resolutions ??= {}), 'miragejs', alias);
  }
}

/** @param {string[]} folders @param {string} name */
function isImported(folders, name) {
  const mentions = (/** @type {string} */ file) => fs.readFileSync(file, 'utf8').includes(name);
  return folders.some((folder) =>
    listFiles(folder).some(
      (file) => /\.[gm]?[jt]s$/.test(file) && mentions(path.join(folder, file)),
    ),
  );
}

/** @param {Manifest} manifest @param {Project} project @param {string[]} sources */
function keepWhatMirageBrought(manifest, project, sources) {
  const staying = allAddons({
    ...project,
    addons: project.addons.filter(({ pkg }) => pkg.name !== 'ember-cli-mirage'),
  });
  const mirage = findInstalled(project.root, 'ember-cli-mirage');
  for (const [name, fallback] of Object.entries(BROUGHT_ALONG)) {
    const isProvided = [...staying].some(
      (addon) => addon.pkg.name === name && isClassicAddon(addon),
    );
    // The inflector is needed in any case: its helpers have no import, and it names the tables.
    const isNeeded = name === 'ember-inflector' || isImported(sources, name);
    if (manifest.listWith(name) || isProvided || !isNeeded) continue;
    const version = findInstalled(mirage?.root ?? project.root, name)?.pkg.version;
    manifest.depend(name, version ? `^${version}` : fallback, 'which came with ember-cli-mirage');
  }
}

/**
 * Rewrites package.json in its own layout, and gives a sentence for each change.
 * @param {Project} project
 * @param {{ sources: string[], hadAddon: boolean }} app
 *   The folders of the app's code, and whether it used ember-cli-mirage.
 */
function swapPackages(project, { sources, hadAddon }) {
  const file = path.join(project.root, 'package.json');
  const { text, encode } = readText(file);
  const [, start = '', json = '', end = ''] = /^(\s*)(.*?)(\s*)$/s.exec(text) ?? [];
  const manifest = new Manifest(JSON.parse(json));
  const ownSpec = manifest.listWith(OWN_NAME)?.[OWN_NAME];
  if (!ownSpec) return [];

  aliasOldNames(manifest, project, aliasOf(ownSpec));
  if (hadAddon) keepWhatMirageBrought(manifest, project, sources);
  if (manifest.changes.length === 0) return [];

  const indent = /\n([ \t]+)"/.exec(json)?.[1] ?? '  ';
  const written = JSON.stringify(manifest.pkg, null, indent);
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  fs.writeFileSync(file, encode(start + written.replaceAll('\n', newline) + end));
  return manifest.changes;
}

module.exports = { swapPackages };
