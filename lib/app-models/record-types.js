'use strict';

const { nameOf, textOf } = require('./syntax');

/** @typedef {import('./syntax').Node} Node */

/** Generic types whose result has all the fields of their argument. */
const WRAPPERS = ['Readonly', 'WithLegacy', 'WithLegacyDerivations'];

/**
 * What a type is made of, leaving out the types of its members.
 * @param {Node} node
 * @param {Map<string, Node>} declared
 * @returns {(Node | undefined)[]}
 */
function partsOf(node, declared) {
  switch (node.type) {
    case 'TSInterfaceDeclaration':
      return [...node.body.body, ...(node.extends ?? [])];
    case 'TSTypeAliasDeclaration':
      return [node.typeAnnotation];
    case 'TSTypeLiteral':
      return node.members;
    case 'TSIntersectionType':
      return node.types;
    case 'TSTypeReference':
    case 'TSExpressionWithTypeArguments': {
      const name = nameOf('typeName' in node ? node.typeName : node.expression) ?? '';
      return [WRAPPERS.includes(name) ? node.typeParameters?.params[0] : declared.get(name)];
    }
    default:
      return [];
  }
}

/**
 * The name in a member such as `[Type]: 'book'`.
 * @param {Node} node
 */
function brandOf(node) {
  if (node.type !== 'TSPropertySignature' || !node.computed) return undefined;
  if (!/^(Resource)?Type$/.test(nameOf(node.key) ?? '')) return undefined;
  const value = node.typeAnnotation?.typeAnnotation;
  return value?.type === 'TSLiteralType' ? textOf(value.literal) : undefined;
}

/**
 * @param {Node} declaration
 * @param {Map<string, Node>} declared
 */
function modelNameOf(declaration, declared) {
  // A set grows while it is walked, and ends a type that extends itself.
  const parts = new Set([declaration]);
  for (const part of parts) {
    const name = brandOf(part);
    if (name) return name;
    for (const inner of partsOf(part, declared)) if (inner) parts.add(inner);
  }
  return undefined;
}

/**
 * The type or interface that a statement declares, unless it is generic.
 * @param {Node} statement
 */
function typeIn(statement) {
  const node = /** @type {Node | null} */ (
    'declaration' in statement ? statement.declaration : statement
  );
  const isType = node?.type === 'TSInterfaceDeclaration' || node?.type === 'TSTypeAliasDeclaration';
  return isType && !node.typeParameters ? node : undefined;
}

/**
 * @param {Node} statement
 * @returns {[local: string | undefined, exported: string | undefined][]}
 */
function exportsOf(statement) {
  const own = typeIn(statement)?.id.name;
  if (statement.type === 'ExportDefaultDeclaration') {
    return [[own ?? nameOf(statement.declaration), 'default']];
  }
  if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
  if (own) return [[own, own]];
  return statement.specifiers
    .filter((each) => each.type === 'ExportSpecifier')
    .map(({ local, exported }) => [local.name, 'name' in exported ? exported.name : undefined]);
}

/**
 * The WarpDrive record types that a file exports.
 * @param {Node[]} statements
 */
function readRecordTypes(statements) {
  const types = statements.flatMap((statement) => typeIn(statement) ?? []);
  const declared = new Map(types.map((node) => [node.id.name, node]));
  return statements.flatMap(exportsOf).flatMap(([local = '', exported]) => {
    const declaration = declared.get(local);
    const name = declaration && modelNameOf(declaration, declared);
    return name && exported ? { name, local, exported } : [];
  });
}

module.exports = { readRecordTypes };
