'use strict';

const { isPolymorphic, nameOf, nodesIn, textOf } = require('./syntax');

/** @typedef {import('./syntax').Node} Node */

/**
 * The class that a file exports by default.
 * @param {Node[]} statements
 */
function defaultClassIn(statements) {
  const exported = statements.find((each) => each.type === 'ExportDefaultDeclaration')?.declaration;
  if (exported?.type === 'ClassDeclaration') return exported;
  const name = nameOf(exported);
  return nodesIn(statements)
    .filter((node) => node.type === 'ClassDeclaration')
    .find(({ id }) => name !== undefined && id?.name === name);
}

/**
 * @param {Node} member
 * @returns {import('./syntax').Link[]}
 */
function linksOf(member) {
  if (member.type !== 'ClassProperty') return [];
  const name = nameOf(member.key);
  return (member.decorators ?? []).flatMap(({ expression }) => {
    const isCall = expression.type === 'CallExpression';
    const kind = nameOf(isCall ? expression.callee : expression);
    if (!name || (kind !== 'belongsTo' && kind !== 'hasMany')) return [];
    const args = isCall ? expression.arguments : [];
    return {
      kind,
      name,
      target: textOf(args[0]),
      isPolymorphic: isPolymorphic(args[args.length - 1]),
    };
  });
}

/**
 * The relationships that an Ember Data model declares, and whether its class shows all its members.
 * One that is generic, or that extends `Model.extend(Mixin)`, does not.
 * @param {Node[]} statements
 */
function readModelClass(statements) {
  const found = defaultClassIn(statements);
  return {
    links: found?.body.body.flatMap(linksOf) ?? [],
    isComplete: found?.superClass?.type === 'Identifier' && !found.typeParameters,
  };
}

module.exports = { readModelClass };
