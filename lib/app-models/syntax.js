'use strict';

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {{ kind: string, name: string, target?: string, isPolymorphic: boolean }} Link */

/**
 * A file's top-level statements. It has none while it does not parse: the build reports that.
 * @param {string} source
 * @param {string} file
 * @returns {Node[]}
 */
function parse(source, file) {
  // Loaded late, because most builds have no registry to write.
  const { parseSync } = require('@babel/core');
  const dts = file.endsWith('.d.ts');
  try {
    const tree = parseSync(source, {
      babelrc: false,
      configFile: false,
      browserslistConfigFile: false,
      parserOpts: { errorRecovery: true, plugins: [['typescript', { dts }], 'decorators-legacy'] },
    });
    return tree?.program.body ?? [];
  } catch (error) {
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

/**
 * Every node in these statements.
 * @param {Node[]} statements
 */
function nodesIn(statements) {
  const { types } = require('@babel/core');
  /** @type {Node[]} */
  const nodes = [];
  for (const statement of statements) {
    types.traverseFast(statement, (node) => {
      nodes.push(node);
    });
  }
  return nodes;
}

/**
 * An expression without its `as const` or `satisfies`.
 * @param {Node | null | undefined} node
 * @returns {Node | undefined}
 */
function bare(node) {
  const isCast = node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression';
  return isCast ? bare(node.expression) : (node ?? undefined);
}

/**
 * The text of a string literal.
 * @param {Node | null | undefined} node
 */
function textOf(node) {
  const literal = bare(node);
  return literal?.type === 'StringLiteral' ? literal.value : undefined;
}

/**
 * The name of an identifier, or of a quoted key.
 * @param {Node | null | undefined} node
 */
function nameOf(node) {
  return node?.type === 'Identifier' ? node.name : textOf(node);
}

/**
 * The value that an object literal gives a key.
 * @param {Node | null | undefined} node
 * @param {string} key
 */
function valueAt(node, key) {
  const object = bare(node);
  if (object?.type !== 'ObjectExpression') return undefined;
  const property = object.properties.find(
    (each) => each.type === 'ObjectProperty' && nameOf(each.key) === key,
  );
  return property?.type === 'ObjectProperty' ? bare(property.value) : undefined;
}

/** @param {Node | null | undefined} options A relationship's. */
function isPolymorphic(options) {
  const value = valueAt(options, 'polymorphic');
  return value?.type === 'BooleanLiteral' && value.value;
}

module.exports = { bare, isPolymorphic, nameOf, nodesIn, parse, textOf, valueAt };
