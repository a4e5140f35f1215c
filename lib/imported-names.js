'use strict';

/**
 * The module names in a file's imports and exports, and in its calls of Embroider's `importSync`.
 * @param {import('@babel/core').NodePath<import('@babel/core').types.Program>} program
 */
function importedNames(program) {
  const declared = program.node.body.map((statement) => 'source' in statement && statement.source);
  const calls = program.scope.getBinding('importSync')?.referencePaths ?? [];
  const called = calls.map(({ parent }) => parent.type === 'CallExpression' && parent.arguments[0]);
  return [...declared, ...called].flatMap((node) =>
    node && node.type === 'StringLiteral' ? [node] : [],
  );
}

module.exports = { importedNames };
