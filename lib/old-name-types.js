'use strict';

// Gives Mirage's import names our types, in an Ember app that is written in TypeScript.

const path = require('node:path');
const { textIn } = require('./files');
const { ownDeclarations } = require('./own-declarations');
const { addDeclarations } = require('./tsconfig');

const OLD_NAMES_FILE = 'types/mirage-imports.d.ts';

const ALL_NAMES = `// Gives 'miragejs' and 'ember-cli-mirage' the types of ember-cli-morgana.
/// <reference types="ember-cli-morgana/compat" />
`;

const SOME_NAMES = `// Gives the types of ember-cli-morgana to those of Mirage's names that the app does not declare.\n`;

/**
 * A `declare module` would win over the app's own declarations, so their names are left out.
 * @param {(name: string) => boolean} isOwn
 */
function declarationsBeside(isOwn) {
  const all = textIn(path.join(__dirname, '../compat/types.d.ts'));
  const modules = [...all.matchAll(/^declare module '(.+)' \{[^]*?^\}/gm)];
  const ours = modules.filter(([, name = '']) => !isOwn(name));
  if (ours.length === modules.length) return ALL_NAMES;
  return [SOME_NAMES, ...ours.map(([block]) => `${block}\n`)].join('\n');
}

/**
 * @param {import('./edits').Edits} edits
 * @param {string} root
 */
function declareOldNames(edits, root) {
  const file = path.join(root, OLD_NAMES_FILE);
  // A file that says anything else may have been edited.
  if ((edits.read(file)?.replace(/\r\n/g, '\n') ?? ALL_NAMES) !== ALL_NAMES) return;
  const text = declarationsBeside(ownDeclarations(root, file));
  addDeclarations(edits, root, { file, text, reason: "give Mirage's names their types" });
}

module.exports = { declareOldNames, OLD_NAMES_FILE };
