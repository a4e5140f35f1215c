'use strict';

const path = require('node:path');
const semver = require('semver');
const { version: OWN_VERSION } = require('../../package.json');
const { foldersUpFrom, importPath } = require('../files');
const { findInstalled, readPackage, SECTIONS } = require('../packages');
const { isOurs, OLD_PACKAGES } = require('../rivals');

/** @typedef {import('../ember-cli').Installed} Installed */

const OWN_RANGE = `^${OWN_VERSION}`;
const LOCAL = /^(?:(file:|link:|portal:)(?!\/|~|[A-Za-z]:)|(?=\.\.?[\\/]))(.*)/;

/**
 * Whether a spec is a path or a URL, which says all by itself.
 * @param {string} spec
 */
function isLocation(spec) {
  return /[:/]/.test(spec) && !/^(npm|catalog|workspace|patch):/.test(spec);
}

/**
 * What a package asks for under `name`, apart from a peer's range.
 * @param {Installed} owner
 * @param {string} name
 */
function specOf({ pkg }, name) {
  const sections = SECTIONS.filter((section) => section !== 'peerDependencies');
  return sections.map((section) => pkg[section]?.[name]).find(Boolean);
}

/**
 * Whether a package lists one of Mirage's names as an alias of ours.
 * @param {Installed} owner
 * @param {string} name
 */
function isAliased(owner, name) {
  const spec = specOf(owner, name) ?? '';
  return /morgana/.test(spec) || (isLocation(spec) && isOurs(findInstalled(owner.root, name)));
}

/**
 * The spec by which a package has `name`, under that name or under one of Mirage's.
 * @param {Installed} owner
 * @param {string} name
 */
function specWithin(owner, name) {
  const aliases = OLD_PACKAGES.filter((old) => isAliased(owner, old)).flatMap((old) => {
    const spec = specOf(owner, old) ?? '';
    if (spec.startsWith(`npm:${name}@`)) return spec.slice(`npm:${name}@`.length);
    const isIt = spec.includes(name) || findInstalled(owner.root, old)?.pkg.name === name;
    return isLocation(spec) && isIt ? spec : [];
  });
  return specOf(owner, name) ?? aliases[0];
}

/**
 * The package that installed the running copy, such as the one that npx makes up.
 * @returns {Installed | undefined}
 */
function installer() {
  // The npx of npm 6 makes none, but notes the source in the copy itself.
  const { name = '', _from, _where } = readPackage(path.join(__dirname, '../..'))?.pkg ?? {};
  if (_from && _where) {
    return { root: _where, pkg: { name: 'npx', dependencies: { [name]: _from } } };
  }
  const [modules] = foldersUpFrom(__dirname)
    .filter((folder) => path.basename(folder) === 'node_modules')
    .reverse();
  return modules === undefined ? undefined : readPackage(path.dirname(modules));
}

/** The package that takes Mirage's place, from wherever the project or this command got it. */
class Replacement {
  /**
   * @param {string} name
   * @param {Installed[]} members
   */
  constructor(name, members) {
    this.name = name;
    const runner = installer();
    // A range that fetched the command says nothing about the project.
    const isFromLocation = runner && isLocation(specWithin(runner, name) ?? '');
    const owner = [...members, ...(isFromLocation ? [runner] : [])].find((each) =>
      specWithin(each, name),
    );
    this.spec = (owner && specWithin(owner, name)) ?? OWN_RANGE;
    this.base = owner?.root;
  }

  /**
   * The spec under its own name, for the package in `folder`.
   * @param {string} [folder] Without one, a path is absolute.
   */
  specIn(folder) {
    const [, protocol = '', local] = LOCAL.exec(this.spec) ?? [];
    if (!local || !this.base || this.base === folder) return this.spec;
    const file = path.resolve(this.base, local);
    return protocol + (folder ? importPath(folder, file) : file);
  }

  /**
   * The spec under one of Mirage's names.
   * @param {string} [folder]
   */
  aliasIn(folder) {
    if (isLocation(this.spec)) return this.specIn(folder);
    return `npm:${this.name}@${this.spec.includes(':') ? OWN_RANGE : this.spec}`;
  }
}

/**
 * Whether a range that was written for Mirage lets this package in.
 * @param {string} range
 */
function admitsUs(range) {
  return semver.satisfies(OWN_VERSION, range);
}

module.exports = { admitsUs, isAliased, OWN_RANGE, Replacement, specOf };
