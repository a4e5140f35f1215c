import { transformSync } from '@babel/core';
import type { PluginObj } from '@babel/core';
import dynamicImport from '@babel/plugin-transform-dynamic-import';
import commonJs from '@babel/plugin-transform-modules-commonjs';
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

/**
 * Turns JavaScript or TypeScript into CommonJS on the same lines. Unlike Node's ES loader, that
 * forgives what Ember's does, such as importing a type or a missing name, and can be loaded afresh.
 */
export function compile(source: string, filename: string): string {
  const types = /\.[cm]?ts$/.test(filename) ? [[typeScript, { allowDeclareFields: true }]] : [];
  return transformSync(source, {
    filename,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    sourceType: 'unambiguous',
    retainLines: true,
    compact: false,
    plugins: [...types, importMeta, dynamicImport, commonJs],
  })!.code!;
}

/** Whether `compile` stopped at a decorator, as in an Ember Data model or a service. */
export function usesDecorators(error: unknown): boolean {
  return /decorators/.test(
    String((error as { missingPlugin?: unknown } | undefined)?.missingPlugin),
  );
}
