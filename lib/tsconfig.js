'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { findNodeAtLocation, getNodeValue, parseTree } = require('jsonc-parser');
const { importPath, readText } = require('./files');

/** @typedef {import('./ember-cli').Project} Project */

/** @param {Project} project */
function hasTsconfig(project) {
  return fs.existsSync(path.join(project.root, 'tsconfig.json'));
}

/**
 * Makes TypeScript see `folder`, and resolve `importName/*` to it. Comments and layout are kept.
 * @param {Project} project
 * @param {{ folder: string, importName?: string }} addition
 */
function addToTsconfig(project, { folder, importName }) {
  if (!hasTsconfig(project)) return;
  const file = path.join(project.root, 'tsconfig.json');
  const { text: before, encode } = readText(file);
  const relative = importPath(project.root, folder);
  const name = relative.replace(/^\.\//, '');

  let text = append(before, ['include'], JSON.stringify(name), (patterns) =>
    Object.values(patterns).some((pattern) => covers(String(pattern), name)),
  );
  if (importName) {
    const key = `${importName}/*`;
    const entry = `${JSON.stringify(key)}: [${JSON.stringify(`${relative}/*`)}]`;
    text = append(text, ['compilerOptions', 'paths'], entry, (paths) => key in paths);
  }
  if (text === before) return;
  fs.writeFileSync(file, encode(text));
  project.ui.writeLine(`  update tsconfig.json (${name})`);
}

/**
 * @param {string} pattern
 * @param {string} folder
 */
function covers(pattern, folder) {
  const base = pattern.replace(/^\.(\/|$)/, '').replace(/\/?(\*\*.*)?$/, '');
  return base === '' || `${folder}/`.startsWith(`${base}/`);
}

/**
 * Adds `entry` to the array or object at `location`. One that is missing or empty is left so:
 * creating it would narrow what TypeScript sees, or hide what an extended config says.
 * @param {string} text
 * @param {string[]} location
 * @param {string} entry
 * @param {(value: object) => boolean} isPresent
 */
function append(text, location, entry, isPresent) {
  /** @type {import('jsonc-parser').ParseError[]} */
  const errors = [];
  const root = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true });
  const list = root && errors.length === 0 ? findNodeAtLocation(root, location) : undefined;
  const last = list?.children?.at(-1);
  if (!list || !last || isPresent(getNodeValue(list))) return text;
  const gap = /\r?\n[ \t]*$/.exec(text.slice(list.offset, last.offset))?.[0] ?? ' ';
  const end = last.offset + last.length;
  return `${text.slice(0, end)},${gap}${entry}${text.slice(end)}`;
}

module.exports = { addToTsconfig, hasTsconfig };
