'use strict';

// What the swap reads and changes in an Ember app's own configuration. None of it is run.

const path = require('node:path');
const { withLineEndsOf } = require('../edits');
const { listFiles, textIn } = require('../files');
const { OWN_NAME } = require('../rivals');
const { scripts } = require('../scripts');
const { partnerOf, readTokens, spells, spliced, stringOf } = require('../tokens');
const { isAddon } = require('./survey');

/** @typedef {import('../ember-cli').Installed} Installed */
/** @typedef {import('../tokens').Token} Token */
/** @typedef {import('./plan').Plan} Plan */

const USUAL_FOLDERS = ['mirage', 'app/mirage', 'tests/dummy/mirage', 'tests/dummy/app/mirage'];
const COMMENT = "// The mock gives Mirage's results, accidents included.";

/** @param {string} variable */
const settingFor = (variable) =>
  `${variable}['ember-cli-mirage'] = { ...${variable}['ember-cli-mirage'], quirks: true };`;

/** @param {string} file */
const tokensIn = (file) => readTokens(textIn(file), file);

/**
 * The config of an app, or of an addon's dummy app.
 * @param {Installed} member
 */
function configFileOf(member) {
  const { configPath = isAddon(member) ? 'tests/dummy/config' : 'config' } =
    member.pkg['ember-addon'] ?? {};
  return path.join(member.root, configPath, 'environment.js');
}

/**
 * The scripts of the mirage folders that a package may use.
 * @param {Installed} member
 * @param {string} [directory] The one that Ember CLI has found.
 */
function folderScripts(member, directory) {
  const config = tokensIn(configFileOf(member));
  const named = config.flatMap((token, index) =>
    spells(config, index - 2, 'directory', ':') ? (stringOf(token) ?? []) : [],
  );
  const folders = directory ? [directory] : [...named, ...USUAL_FOLDERS];
  return folders.flatMap((folder) => scripts(path.resolve(member.root, folder)));
}

/**
 * Whether the code has picked a mode. One that asks for `strict` cannot take `quirks`.
 * @param {Token[]} tokens
 */
function choosesMode(tokens) {
  return tokens.some(
    (token, index) =>
      (stringOf(token) ?? token.value) === 'quirks' || spells(tokens, index, 'strict', ':', 'true'),
  );
}

/**
 * The opening brace of the app's ENV.
 * @param {Token[]} tokens
 */
function findEnv(tokens) {
  const braces = tokens.flatMap((token, index) => {
    if ((stringOf(token) ?? token.value) !== 'modulePrefix') return [];
    if (!spells(tokens, index - 1, '{') && !spells(tokens, index - 1, ',')) return [];
    const brace = partnerOf(tokens, index, -1, token.depth - 1);
    const isPattern = spells(tokens, partnerOf(tokens, brace) + 1, '=');
    return spells(tokens, brace, '{') && !isPattern ? brace : [];
  });
  return braces.length === 1 ? braces[0] : undefined;
}

/**
 * The config with the setting where nothing can overwrite it: just before its ENV is returned,
 * or else within ENV, under our own key. Undefined if its ENV is made elsewhere.
 * @param {string} text
 * @param {Token[]} tokens
 */
function withQuirks(text, tokens) {
  const brace = findEnv(tokens);
  const first = brace === undefined ? undefined : tokens[brace + 1];
  if (brace === undefined || !first) return undefined;
  /** @param {Token} token @param {string[]} lines */
  const putBefore = ({ start }, lines) => {
    const indent = /\n([ \t]*)$/.exec(text.slice(0, start))?.[1];
    const put = lines.map((line) => `${line && (indent ?? '') + line}\n`).join('');
    if (indent === undefined) return spliced(text, [{ start, put: `${lines[1]} ` }]);
    return spliced(text, [{ start: start - indent.length, put: withLineEndsOf(text, put) }]);
  };

  const variable = spells(tokens, brace - 1, '=') ? tokens[brace - 2]?.value : undefined;
  const returns = tokens.filter(
    (_, index) => variable && spells(tokens, index, 'return', variable),
  );
  const [last] = returns;
  // An `if` without braces would take the setting for its body.
  const standsAlone = last && /^[;}]$/.test(tokens[tokens.indexOf(last) - 1]?.value ?? '');
  if (variable && standsAlone && returns.length === 1) {
    return putBefore(last, [COMMENT, settingFor(variable), '']);
  }
  if (text.includes(OWN_NAME)) return undefined;
  return putBefore(first, [COMMENT, `'${OWN_NAME}': { quirks: true },`]);
}

/**
 * @param {Plan} plan
 * @param {Installed} app
 */
function turnQuirksOn({ edits, notes, named }, app) {
  const file = configFileOf(app);
  const isApp = ['ember-cli-build.js', 'ember-cli-build.mjs', 'ember-cli-build.cjs']
    .map((name) => path.join(app.root, name))
    .concat(file)
    .some(textIn);
  const folder = path.dirname(file);
  const hasChosen = listFiles(folder).some((name) =>
    tokensIn(path.join(folder, name)).some(
      (token) => (stringOf(token) ?? token.value) === 'quirks',
    ),
  );
  if (!isApp || hasChosen) return;
  const text = edits.read(file) ?? '';
  const edited = withQuirks(text, readTokens(text, file));
  if (edited) edits.change(file, edited, "set quirks, which keeps Mirage's results");
  else notes.push(`To keep Mirage's results, add this to ${named(file)}: ${settingFor('ENV')}`);
}

/**
 * Ember CLI stops at an addon's name that it does not know, as in `addons: { exclude: […] }`.
 * @param {Plan} plan
 * @param {Installed} app
 */
function renameInBuildFile({ edits }, app) {
  const file = path.join(app.root, 'ember-cli-build.js');
  const text = edits.read(file) ?? '';
  const tokens = readTokens(text, file);
  const names = tokens.filter((token, index) => {
    const isKey = spells(tokens, index + 1, ':') && !spells(tokens, index - 1, '?');
    const owner = spells(tokens, index - 1, '[') ? tokens[index - 2] : undefined;
    const isMember = owner?.type === 'IdentifierName' && owner.value !== 'return';
    return stringOf(token) === 'ember-cli-mirage' && !isKey && !isMember;
  });
  const changes = names.map(({ start, end }) => ({
    start: start + 1,
    end: end - 1,
    put: OWN_NAME,
  }));
  if (names.length > 0)
    edits.change(file, spliced(text, changes), 'call the addon by its new name');
}

module.exports = { choosesMode, folderScripts, renameInBuildFile, turnQuirksOn };
