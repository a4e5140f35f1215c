'use strict';

// Without Ember there is no config file, so `quirks` goes into each call that starts a server.

const { withLineEndsOf } = require('../edits');
const { itemsIn, partnerOf, spells, spliced } = require('../tokens');
const { choosesMode } = require('./ember-app');
const { findUses } = require('./imports');

/** @typedef {import('../tokens').Token} Token */
/** @typedef {import('./survey').Script} Script */
/** @typedef {Parameters<typeof spliced>[1]} Changes */

const OPTION = 'quirks: true';

/**
 * The index after the type arguments that may start at `index`.
 * @param {Token[]} tokens
 * @param {number} index
 */
function afterTypeArguments(tokens, index) {
  let open = 0;
  let next = index;
  do {
    const value = tokens[next]?.value ?? '';
    if (value === '<') open += 1;
    else if (/^>+$/.test(value)) open -= value.length;
    else if (open === 0) return next;
    next += 1;
  } while (open > 0 && next < tokens.length);
  return next;
}

/**
 * What gives the option to the call whose arguments open at `open`. Undefined if nothing can.
 * @param {Script} script
 * @param {number} open
 * @returns {Changes | undefined}
 */
function changesForCall({ text, tokens }, open) {
  const [argument = []] = itemsIn(tokens, open);
  const [first, second] = argument;
  const [last] = argument.slice(-1);
  if (!first || !last) return [{ start: tokens[open]?.end ?? 0, put: `{ ${OPTION} }` }];
  if (first.value === '...') return undefined;

  const isLiteral = first.value === '{' && tokens[partnerOf(tokens, open + 1)] === last;
  const keys = argument.filter(({ depth }) => depth === first.depth + 1);
  // Options that come from elsewhere in the file may hold a mode.
  const isWhole = isLiteral && !keys.some(({ value }) => value === '...');
  if (choosesMode(isWhole ? keys : tokens)) return [];
  if (!isLiteral || !second) {
    return [
      { start: first.start, put: `{ ${OPTION}, ...` },
      { start: last.end, put: ' }' },
    ];
  }
  if (second === last) return [{ start: first.end, end: last.start, put: ` ${OPTION} ` }];
  const indent = /\n[ \t]*$/.exec(text.slice(first.end, second.start))?.[0] ?? ' ';
  return [{ start: first.end, put: withLineEndsOf(text, `${indent}${OPTION},`) }];
}

/**
 * One entry for each place that starts a server: its changes, or undefined if it needs the user.
 * @param {Script} script
 */
function serverStarts(script) {
  const { tokens, imports } = script;
  const uses = imports.flatMap((imported) => findUses(tokens, imported));
  return uses.flatMap(({ name, index }) => {
    const start = spells(tokens, index - 1, '.') ? index - 2 : index;
    const before = tokens[start - 1]?.value ?? '';
    const isFunction = name === 'createServer' && before !== 'typeof';
    const isClass = name === 'Server' && ['new', 'extends'].includes(before);
    if (!isFunction && !isClass) return [];
    const open = afterTypeArguments(tokens, index + 1);
    if (spells(tokens, open, '(')) return [changesForCall(script, open)];
    return choosesMode(tokens) ? [] : [undefined];
  });
}

/**
 * @param {import('./plan').Plan} plan
 * @param {import('../ember-cli').Installed[]} members Those whose mock does not come from the addon.
 */
function giveCallsQuirks({ edits, survey, notes, named }, members) {
  const scripts = members.flatMap((member) => survey.scriptsImporting(member, ['miragejs']));
  const found = scripts.map((script) => ({ ...script, starts: serverStarts(script) }));
  for (const { file, text, starts } of found) {
    const changes = starts.flatMap((each) => each ?? []);
    edits.change(file, spliced(text, changes), "set quirks, which keeps Mirage's results");
    if (starts.includes(undefined)) {
      notes.push(`To keep Mirage's results, give \`${OPTION}\` to the servers of ${named(file)}.`);
    }
  }
  return found.some(({ starts }) => starts.length > 0);
}

module.exports = { giveCallsQuirks };
