import { transformSync } from '@babel/core';
import type { PluginItem, PluginObj } from '@babel/core';
import decorators from '@babel/plugin-proposal-decorators';
import classProperties from '@babel/plugin-transform-class-properties';
import staticBlocks from '@babel/plugin-transform-class-static-block';
import dynamicImport from '@babel/plugin-transform-dynamic-import';
import commonJs from '@babel/plugin-transform-modules-commonjs';
import privateMethods from '@babel/plugin-transform-private-methods';
import typeScript from '@babel/plugin-transform-typescript';

/** The name under which a compiled module expects its `import.meta`. */
export const IMPORT_META = '__importMeta';

const importMeta: PluginObj = {
  visitor: {
    MetaProperty(path) {
      if (path.node.meta.name === 'import') path.replaceWithSourceString(IMPORT_META);
    },
  },
};

/** Code that asks `typeof window` has a branch for Node, which is better than any stand-in. */
const truthfulTypeof = (standIns: string[]): PluginObj => ({
  visitor: {
    UnaryExpression(path) {
      const { operator, argument } = path.node;
      if (operator !== 'typeof' || argument.type !== 'Identifier') return;
      if (!standIns.includes(argument.name) || path.scope.getBinding(argument.name)) return;
      path.get('argument').replaceWithSourceString(`globalThis.${argument.name}`);
    },
  },
});

/** Ember's decorators are of the older kind, which needs every class member compiled. */
const FOR_DECORATORS = [
  [decorators, { legacy: true }],
  staticBlocks,
  classProperties,
  privateMethods,
];

function stoppedAtDecorator(error: unknown): boolean {
  return /decorators/.test(String((error as { missingPlugin?: unknown }).missingPlugin));
}

/**
 * Turns JavaScript or TypeScript into CommonJS on the same lines. Unlike Node's ES loader, that
 * forgives what Ember's does, such as importing a type or a missing name, and can be loaded afresh.
 * `standIns` names the globals that the module is given although Node lacks them.
 */
export function compile(source: string, filename: string, standIns: string[]): string {
  const types = /\.[cm]?ts$/.test(filename) ? [[typeScript, { allowDeclareFields: true }]] : [];
  const compileWith = (classes: PluginItem[]): string =>
    transformSync(source, {
      filename,
      babelrc: false,
      configFile: false,
      browserslistConfigFile: false,
      sourceType: 'unambiguous',
      retainLines: true,
      compact: false,
      plugins: [
        ...types,
        ...classes,
        importMeta,
        truthfulTypeof(standIns),
        dynamicImport,
        commonJs,
      ],
    })!.code!;

  try {
    return compileWith([]);
  } catch (error) {
    if (!stoppedAtDecorator(error)) throw error;
    return compileWith(FOR_DECORATORS);
  }
}
