'use strict';

// Scripts are read as tokens, because no one parser takes Vue, JSX, Flow and template tags alike.

const jsTokens = require('js-tokens');

/**
 * @typedef {object} Token
 * @property {string} type
 * @property {string} value
 * @property {number} start
 * @property {number} end
 * @property {number} depth How many brackets enclose it. A bracket does not count itself.
 */

const SCRIPT_FILE = /\.([cm]?[jt]s|[jt]sx|g[jt]s|vue|svelte)$/;
const UNSEEN = /Comment$|^WhiteSpace$|^LineTerminatorSequence$|^JSXText$/;

/** @param {string} text */
const blank = (text) => text.replace(/[^\n]/g, ' ');

/**
 * The file with its markup blanked out, so that every position stays.
 * @param {string} source
 * @param {string} file
 */
function withoutMarkup(source, file) {
  if (/\.g[jt]s$/.test(file)) return source.replace(/<template>[^]*?<\/template>/g, blank);
  if (!/\.(vue|svelte)$/.test(file)) return source;
  return source.replace(/(^|<\/script>)[^]*?(<script\b[^>]*>|$)/g, blank);
}

/**
 * A script's tokens, without comments and white space.
 * @param {string} source
 * @param {string} file
 */
function readTokens(source, file) {
  const code = withoutMarkup(source, file);
  const all = /\.(js|[jt]sx)$/.test(file) ? jsTokens(code, { jsx: true }) : jsTokens(code);
  /** @type {Token[]} */
  const tokens = [];
  let end = 0;
  let depth = 0;
  for (const { type, value } of all) {
    end += value.length;
    if (UNSEEN.test(type)) continue;
    if (/^[)\]}]$/.test(value) || type === 'TemplateTail') depth -= 1;
    tokens.push({ type, value, start: end - value.length, end, depth });
    if (/^[([{]$/.test(value) || type === 'TemplateHead') depth += 1;
  }
  return tokens;
}

/**
 * What a string literal holds.
 * @param {Token | undefined} token
 */
function stringOf(token) {
  const isString = token?.type === 'StringLiteral' || token?.type === 'NoSubstitutionTemplate';
  return isString ? token.value.slice(1, -1) : undefined;
}

/**
 * The index of the bracket that closes the one at `index`, or with a step of -1 opens it.
 * @param {Token[]} tokens
 * @param {number} index
 * @param {number} depth That of the bracket, if `index` lies within it.
 */
function partnerOf(tokens, index, step = 1, depth = tokens[index]?.depth ?? 0) {
  let found = index + step;
  while ((tokens[found]?.depth ?? depth) > depth) found += step;
  return found;
}

/**
 * The comma-separated items within the bracket at `index`.
 * @param {Token[]} tokens
 * @param {number} index
 */
function itemsIn(tokens, index) {
  const inside = tokens.slice(index + 1, partnerOf(tokens, index));
  /** @type {Token[][]} */
  const items = [[]];
  for (const token of inside) {
    if (token.value === ',' && token.depth === inside[0]?.depth) items.unshift([]);
    else items[0]?.push(token);
  }
  return items.filter((item) => item.length > 0).reverse();
}

/**
 * Whether the tokens from `index` on are these.
 * @param {Token[]} tokens
 * @param {number} index
 * @param {string[]} values
 */
function spells(tokens, index, ...values) {
  return values.every((value, offset) => tokens[index + offset]?.value === value);
}

/**
 * The text with some stretches replaced.
 * @param {string} text
 * @param {{ start: number, end?: number, put: string }[]} changes Without an end, an insertion.
 */
function spliced(text, changes) {
  let result = text;
  for (const { start, end = start, put } of [...changes].sort((a, b) => b.start - a.start)) {
    result = result.slice(0, start) + put + result.slice(end);
  }
  return result;
}

module.exports = { itemsIn, partnerOf, readTokens, SCRIPT_FILE, spells, spliced, stringOf };
