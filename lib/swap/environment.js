'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { readText } = require('../files');
const { readSettings } = require('../settings');

/** @typedef {import('../ember-cli').Project} Project */

/** @param {string} variable */
const settingFor = (variable) =>
  `${variable}['ember-cli-mirage'] = { ...${variable}['ember-cli-mirage'], quirks: true };`;

/**
 * The config with the setting just before its ENV is returned, where nothing can overwrite it.
 * Undefined if it is not written in the usual way.
 * @param {string} text
 */
function withQuirks(text) {
  const beforePrefix = text.slice(0, Math.max(text.search(/^\s*modulePrefix\b/m), 0));
  const variable = [...beforePrefix.matchAll(/\b(?:const|let|var) (\w+) = \{/g)].at(-1)?.[1];
  const returns = [...text.matchAll(new RegExp(`^([ \\t]*)return\\b.*\\b${variable}\\b`, 'gm'))];
  const [last] = returns;
  if (!variable || !last || returns.length > 1) return undefined;

  const [, indent] = last;
  const lines = [
    `${indent}// The mock gives Mirage's results, accidents included.`,
    `${indent}${settingFor(variable)}`,
    '',
    '',
  ];
  const added = lines.join(text.includes('\r\n') ? '\r\n' : '\n');
  return text.slice(0, last.index) + added + text.slice(last.index);
}

/** @param {Project} project */
function turnQuirksOn(project) {
  const file = path.resolve(project.root, `${project.configPath()}.js`);
  const name = path.relative(project.root, file);
  const source = fs.existsSync(file) ? readText(file) : undefined;
  const hasChosen = /\bquirks\b/.test(source?.text ?? '');
  if (hasChosen || readSettings(project, 'test').quirks !== undefined) return;
  const edited = source && withQuirks(source.text);
  if (!source || !edited) {
    project.ui.writeWarnLine(`To keep Mirage's results, add this to ${name}: ${settingFor('ENV')}`);
    return;
  }
  fs.writeFileSync(file, source.encode(edited));
  project.ui.writeLine(`  update ${name}: set quirks, which keeps Mirage's results`);
}

module.exports = { turnQuirksOn };
