'use strict';

const path = require('node:path');
const { BUILD_OUTPUT, isHidden, isUnreadable, listFiles, textIn } = require('../files');
const { dependsOn, findInstalled } = require('../packages');
const { isOurs, OLD_PACKAGES, OWN_NAME } = require('../rivals');
const { readTokens, SCRIPT_FILE } = require('../tokens');
const { findImports } = require('./imports');
const { holdsPackage, inRepoAddons } = require('./workspace');

/** @typedef {import('../ember-cli').Installed} Installed */
/** @typedef {import('../tokens').Token} Token */
/** @typedef {import('./imports').Import} Import */
/** @typedef {{ file: string, text: string, tokens: Token[], imports: Import[] }} Script */

const ADDON_NAMES = ['ember-cli-mirage', OWN_NAME];

/** @param {Installed} owner */
const isAddon = ({ pkg }) => [pkg.keywords].flat().includes('ember-addon');

/** @param {Installed} owner */
const isMock = (owner) => isOurs(owner) || OLD_PACKAGES.includes(owner.pkg.name);

/**
 * @template Key, Value
 * @param {(key: Key) => Value} compute
 * @returns {(key: Key) => Value}
 */
function remembered(compute) {
  const values = new Map();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key);
  };
}

/**
 * The scripts that are a package's own, with those of Storybook, which often start a mock.
 * @param {string} root
 */
function listScripts(root) {
  const skips = (/** @type {string} */ entry) =>
    (isHidden(entry) && path.basename(entry) !== '.storybook') ||
    [...BUILD_OUTPUT, 'build'].includes(path.relative(root, entry)) ||
    isUnreadable(entry) ||
    holdsPackage(entry);
  return listFiles(root, skips)
    .filter((file) => SCRIPT_FILE.test(file))
    .map((file) => path.join(root, file));
}

/** What a workspace's packages depend on and import, as it is on disk now. */
class Survey {
  /** @param {import('./workspace').Workspace} workspace */
  constructor({ root, members }) {
    this.root = root;
    this.members = members;
    /** One object for each package, so that packages can be compared. */
    this.known = new Map(members.map((member) => [member.root, member]));
  }

  #textsOf = remembered((/** @type {Installed} */ { root }) =>
    listScripts(root).map((file) => ({ file, text: textIn(file) })),
  );

  #dependenciesOf = remembered((/** @type {Installed} */ owner) => {
    const { dependencies, optionalDependencies } = owner.pkg;
    const listed = this.#resolve(owner, { ...dependencies, ...optionalDependencies });
    return [...listed, ...inRepoAddons(owner).map((addon) => this.#one(addon))];
  });

  /** @param {Installed} found */
  #one(found) {
    const known = this.known.get(found.root) ?? found;
    this.known.set(known.root, known);
    return known;
  }

  /**
   * A sibling is found by its name, so that it counts before anything is installed.
   * @param {Installed} owner
   * @param {Record<string, string>} [list]
   */
  #resolve(owner, list = {}) {
    const siblings = this.members.includes(owner) ? this.members : [];
    return Object.keys(list)
      .flatMap(
        (name) =>
          findInstalled(owner.root, name) ?? siblings.find(({ pkg }) => pkg.name === name) ?? [],
      )
      .map((found) => this.#one(found));
  }

  /**
   * The packages that a member has at any depth, apart from the mock and what that brings.
   * @param {Installed} member
   * @param {(owner: Installed) => boolean} follows
   */
  packagesOf(member, follows = () => true) {
    const stays = (/** @type {Installed} */ each) => follows(each) && !isMock(each);
    const development = this.#resolve(member, member.pkg.devDependencies);
    const found = new Set([...development, ...this.#dependenciesOf(member)].filter(stays));
    // The loop also visits what it adds.
    for (const owner of found) {
      for (const next of this.#dependenciesOf(owner).filter(stays)) found.add(next);
    }
    return [...found];
  }

  /**
   * The addons that Ember CLI would find for a member.
   * @param {Installed} member
   */
  addonsOf(member) {
    return this.packagesOf(member, isAddon);
  }

  /** The installed packages whose source is not in the workspace. */
  outsiders() {
    const all = new Set(this.members.flatMap((member) => this.packagesOf(member)));
    return [...all].filter((each) => !this.members.includes(each));
  }

  /**
   * The addons that hand Mirage's addon, or ours, on to a member.
   * @param {Installed} member
   */
  providersOf(member) {
    return this.addonsOf(member).filter(({ pkg }) =>
      ADDON_NAMES.some((name) => pkg.dependencies?.[name]),
    );
  }

  /**
   * A member, and those to which it hands the addon on.
   * @param {Installed} member
   */
  usersOf(member) {
    return [member, ...this.members.filter((each) => this.providersOf(each).includes(member))];
  }

  /** @param {Installed} member */
  listsAddon(member) {
    return ADDON_NAMES.some((name) => dependsOn(member, name));
  }

  /** @param {Installed} member */
  getsAddon(member) {
    return this.listsAddon(member) || this.providersOf(member).length > 0;
  }

  /**
   * A member's scripts that import from some packages, each with just those imports.
   * @param {Installed} member
   * @param {string[]} names
   * @returns {Script[]}
   */
  scriptsImporting(member, names) {
    return this.#textsOf(member).flatMap(({ file, text }) => {
      if (!names.some((name) => text.includes(name))) return [];
      const tokens = readTokens(text, file);
      const imports = findImports(tokens).filter(({ specifier }) =>
        names.some((name) => `${specifier}/`.startsWith(`${name}/`)),
      );
      return imports.length > 0 ? { file, text, tokens, imports } : [];
    });
  }
}

module.exports = { isAddon, Survey };
