'use strict';

// Finds the modules that an app declares for TypeScript by itself.

const fs = require('node:fs');
const path = require('node:path');
const { parse } = require('jsonc-parser');
const { BUILD_OUTPUT, isHidden, isUnreadable, listFiles, textIn } = require('./files');
const { findInstalled } = require('./packages');
const { readTokens, spells, stringOf } = require('./tokens');

/** @typedef {{ baseUrl?: string, paths?: Record<string, string[]>, pathsBase?: string }} Lookup */

const ENDINGS = ['', '.d.ts', '.ts', '/index.d.ts', '/index.ts'];

/**
 * The file that `extends` names: by its path, or within a package.
 * @param {string} folder
 * @param {string} name
 */
function extendedFile(folder, name) {
  const [, owner = '', within = ''] = /^((?:@[^/]+\/)?[^./][^/]*)(.*)$/.exec(name) ?? [];
  const base = owner ? findInstalled(folder, owner)?.root : undefined;
  const file = base ? path.join(base, within) : path.resolve(folder, name);
  return [file, `${file}.json`, path.join(file, 'tsconfig.json')].find(textIn);
}

/**
 * Where a tsconfig, with those that it extends, has TypeScript look for a module.
 * @param {string} file
 * @param {string[]} below The files that extend this one, to which it may lead back.
 * @returns {Lookup}
 */
function readLookup(file, below = []) {
  const folder = path.dirname(file);
  const { extends: extended = [], compilerOptions } = parse(textIn(file)) ?? {};
  const { baseUrl, paths } = compilerOptions ?? {};
  const inherited = [extended]
    .flat()
    .flatMap((name) => extendedFile(folder, String(name)) ?? [])
    .filter((parent) => !below.includes(parent))
    .map((parent) => readLookup(parent, [...below, file]));
  return Object.assign(
    {},
    ...inherited,
    baseUrl && { baseUrl: path.resolve(folder, baseUrl) },
    paths && { paths, pathsBase: folder },
  );
}

/**
 * What a pattern's `*` stands for in a module's name. Undefined if the pattern does not fit.
 * @param {string} pattern
 * @param {string} name
 */
function starIn(pattern, name) {
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return pattern === name ? '' : undefined;
  const fits = name.startsWith(before) && name.endsWith(after);
  return fits ? name.slice(before.length, name.length - after.length) : undefined;
}

/**
 * @param {Lookup} lookup
 * @param {string} name
 */
function isMapped({ baseUrl, paths = {}, pathsBase = '' }, name) {
  const mapped = Object.entries(paths).flatMap(([pattern, targets]) => {
    const star = starIn(pattern, name);
    if (star === undefined) return [];
    return targets.map((target) => path.resolve(baseUrl ?? pathsBase, target.replace('*', star)));
  });
  return [...mapped, ...(baseUrl ? [path.join(baseUrl, name)] : [])]
    .filter((target) => !/node_modules[\\/](ember-cli-mirage|miragejs)\b/.test(target))
    .flatMap((target) => ENDINGS.map((ending) => target + ending))
    .some((file) => file.endsWith('.ts') && fs.existsSync(file));
}

/**
 * The names after `declare module`. In a file that imports or exports, those only add to a module.
 * @param {string} file
 */
function ambientNamesIn(file) {
  const tokens = readTokens(textIn(file), file).filter(({ depth }) => depth === 0);
  const isModule = tokens.some(
    ({ value }, index) =>
      value === 'export' || (value === 'import' && !spells(tokens, index + 1, '(')),
  );
  if (isModule) return [];
  return tokens.flatMap((token, index) =>
    spells(tokens, index - 2, 'declare', 'module') ? (stringOf(token) ?? []) : [],
  );
}

/**
 * Gives a test for whether the package in `root` declares a module.
 * @param {string} root
 * @param {string} ownFile The declarations that this addon wrote there.
 */
function ownDeclarations(root, ownFile) {
  const lookup = readLookup(path.join(root, 'tsconfig.json'));
  const skips = (/** @type {string} */ entry) =>
    isHidden(entry) ||
    isUnreadable(entry) ||
    entry === ownFile ||
    BUILD_OUTPUT.includes(path.relative(root, entry));
  const ambient = listFiles(root, skips)
    .filter((file) => file.endsWith('.d.ts'))
    .flatMap((file) => ambientNamesIn(path.join(root, file)));
  return (/** @type {string} */ name) =>
    isMapped(lookup, name) ||
    ambient.some((pattern) => starIn(pattern, name) !== undefined) ||
    Boolean(findInstalled(root, `@types/${name}`));
}

module.exports = { ownDeclarations };
