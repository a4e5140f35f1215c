'use strict';

const { itemsIn, partnerOf, spells, stringOf } = require('../tokens');

/** @typedef {import('../tokens').Token} Token */

/**
 * @typedef {object} Binding
 * @property {string} name The export, or '*' for the whole module.
 * @property {string} local
 * @property {Token} token The last of the binding's own tokens.
 */

/** @typedef {{ specifier: string, start: number, bindings: Binding[] }} Import */

const LOADERS = ['require', 'import', 'importSync'];

/**
 * The bindings of `{ a, b as c, type D }` or `{ a, b: c }`.
 * @param {Token[]} tokens
 * @param {number} brace
 * @returns {Binding[]}
 */
function listedBindings(tokens, brace) {
  return itemsIn(tokens, brace).flatMap((item) => {
    const [first] = item.slice(item[0]?.value === 'type' && item.length % 2 === 0 ? 1 : 0);
    const [token] = item.slice(-1);
    if (!first || !token) return [];
    return { name: first.value === '...' ? '*' : first.value, local: token.value, token };
  });
}

/**
 * The bindings of an import or export statement, read backwards from its `from`.
 * @param {Token[]} tokens
 * @param {number} from
 */
function declaredBindings(tokens, from) {
  /** @type {Binding[]} */
  const bindings = [];
  for (let index = from - 1; ; index -= 1) {
    const token = tokens[index];
    if (!token || ['import', 'export', 'type'].includes(token.value)) return bindings;
    if (token.value === '}') {
      index = partnerOf(tokens, index, -1);
      bindings.push(...listedBindings(tokens, index));
    } else if (token.type === 'IdentifierName' && token.value !== 'as') {
      const name = spells(tokens, index - 1, 'as') ? '*' : 'default';
      bindings.push({ name, local: token.value, token });
    }
  }
}

/**
 * The bindings of `const x = require(…)` and its like.
 * @param {Token[]} tokens
 * @param {number} loader
 * @returns {Binding[]}
 */
function assignedBindings(tokens, loader) {
  const sign = loader - (spells(tokens, loader - 1, 'await') ? 2 : 1);
  const token = tokens[sign - 1];
  if (!token || !spells(tokens, sign, '=')) return [];
  const member = spells(tokens, loader + 3, ')', '.') ? tokens[loader + 5]?.value : undefined;
  if (token.value !== '}') return [{ name: member ?? '*', local: token.value, token }];
  return member ? [] : listedBindings(tokens, partnerOf(tokens, sign - 1, -1));
}

/**
 * Every module that a script imports, requires or exports from.
 * @param {Token[]} tokens
 * @returns {Import[]}
 */
function findImports(tokens) {
  return tokens.flatMap((token, index) => {
    const specifier = stringOf(token);
    if (!specifier) return [];
    const found = { specifier, start: token.start };
    if (spells(tokens, index - 1, 'import')) return { ...found, bindings: [] };
    if (spells(tokens, index - 1, 'from')) {
      return { ...found, bindings: declaredBindings(tokens, index - 1) };
    }
    const isLoaded = LOADERS.some((loader) => spells(tokens, index - 2, loader, '('));
    return isLoaded ? { ...found, bindings: assignedBindings(tokens, index - 2) } : [];
  });
}

/**
 * Where the script uses an export of the module, by its own name or as a member of the whole.
 * @param {Token[]} tokens
 * @param {Import} imported
 * @returns {{ name: string, index: number }[]}
 */
function findUses(tokens, { bindings }) {
  return bindings.flatMap(({ name, local, token }) =>
    tokens.flatMap((each, index) => {
      if (each === token || each.value !== local || spells(tokens, index - 1, '.')) return [];
      if (name !== '*' && name !== 'default') return { name, index };
      const member = spells(tokens, index + 1, '.') && tokens[index + 2];
      return member ? { name: member.value, index: index + 2 } : [];
    }),
  );
}

module.exports = { findImports, findUses };
