'use strict';

const { bare, isPolymorphic, nameOf, nodesIn, textOf, valueAt } = require('./syntax');

/** @typedef {import('./syntax').Node} Node */

const LINK_KINDS = new Map([
  ['belongsTo', 'belongsTo'],
  ['resource', 'belongsTo'],
  ['hasMany', 'hasMany'],
  ['collection', 'hasMany'],
]);

/**
 * The object that describes a resource, if the node is one or gives one its defaults.
 * @param {Node} node
 */
function schemaAt(node) {
  if (node.type === 'ObjectExpression') {
    return textOf(valueAt(valueAt(node, 'identity'), 'kind')) === '@id' ? node : undefined;
  }
  // Both withDefaults functions are often imported under longer names.
  const addsIdentity =
    node.type === 'CallExpression' && /^with[A-Z]/.test(nameOf(node.callee) ?? '');
  return addsIdentity ? bare(node.arguments[0]) : undefined;
}

/**
 * @param {Node | null} field
 * @returns {import('./syntax').Link[]}
 */
function linksOf(field) {
  const kind = LINK_KINDS.get(textOf(valueAt(field, 'kind')) ?? '');
  const name = textOf(valueAt(field, 'name'));
  if (!kind || !name) return [];
  const target = textOf(valueAt(field, 'type'));
  return [{ kind, name, target, isPolymorphic: isPolymorphic(valueAt(field, 'options')) }];
}

/**
 * The WarpDrive resource schemas that are written out in a file.
 * @param {Node[]} statements
 */
function readSchemas(statements) {
  return nodesIn(statements).flatMap((node) => {
    const schema = schemaAt(node);
    const name = textOf(valueAt(schema, 'type'));
    const fields = valueAt(schema, 'fields');
    if (!name || !fields) return [];
    const links = fields.type === 'ArrayExpression' ? fields.elements.flatMap(linksOf) : [];
    return { name, links };
  });
}

module.exports = { readSchemas };
