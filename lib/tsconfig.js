'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { findNodeAtLocation, getNodeValue, parseTree } = require('jsonc-parser');
const { withLineEndsOf } = require('./edits');
const { importPath } = require('./files');

/** @param {{ root: string }} owner */
function hasTsconfig({ root }) {
  return fs.existsSync(path.join(root, 'tsconfig.json'));
}

/**
 * Makes TypeScript see `folder`, and resolve `importName/*` to it. Comments and layout are kept.
 * @param {import('./edits').Edits} edits
 * @param {string} root
 * @param {{ folder: string, importName?: string }} addition
 */
function addToTsconfig(edits, root, { folder, importName }) {
  const file = path.join(root, 'tsconfig.json');
  const before = edits.read(file);
  if (before === undefined) return;
  const relative = importPath(root, folder);
  const name = relative.replace(/^\.\//, '');

  let text = append(before, ['include'], JSON.stringify(name), (patterns) =>
    Object.values(patterns).some((pattern) => covers(String(pattern), name)),
  );
  if (importName) {
    const key = `${importName}/*`;
    const entry = `${JSON.stringify(key)}: [${JSON.stringify(`${relative}/*`)}]`;
    text = append(text, ['compilerOptions', 'paths'], entry, (paths) => key in paths);
  }
  edits.change(file, text, `add ${name}`);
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
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const list = root && errors.length === 0 ? findNodeAtLocation(root, location) : undefined;
  const [last] = list?.children?.slice(-1) ?? [];
  if (!list || !last || isPresent(getNodeValue(list))) return text;
  const gap = /\r?\n[ \t]*$/.exec(text.slice(list.offset, last.offset))?.[0] ?? ' ';
  const end = last.offset + last.length;
  return `${text.slice(0, end)},${gap}${entry}${text.slice(end)}`;
}

/**
 * Writes a declaration file, and has TypeScript see the folder of a new one.
 * @param {import('./edits').Edits} edits
 * @param {string} root
 * @param {{ file: string, text: string, reason: string }} declarations
 */
function addDeclarations(edits, root, { file, text, reason }) {
  const before = edits.read(file);
  // A checkout with Windows line ends keeps them.
  edits.change(file, withLineEndsOf(before, text), reason);
  if (before === undefined) addToTsconfig(edits, root, { folder: path.dirname(file) });
}

module.exports = { addDeclarations, addToTsconfig, hasTsconfig };
