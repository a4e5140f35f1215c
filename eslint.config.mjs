import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

// A layer may import only from the layers before it.
const LAYERS = [
  ['support'],
  ['db'],
  ['orm'],
  ['factories', 'serializers', 'persistence'],
  ['routing'],
  ['transports'],
  ['server'],
  ['ember', 'inspector'],
];

const zones = LAYERS.flatMap((layer, level) =>
  layer.map((folder) => ({
    target: `addon/${folder}`,
    from: [
      'node',
      ...LAYERS.slice(level)
        .flat()
        // Ember start-up mounts the inspector.
        .filter((other) => other !== folder && !(folder === 'ember' && other === 'inspector'))
        .map((other) => `addon/${other}`),
    ],
  })),
);

export default ts.config(
  { ignores: ['**/dist/', '**/node_modules/', 'tmp/', 'blueprints/*/files/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', 'no-implied-eval': 'error' },
  },
  { files: ['**/*.{ts,mts,cts}'], extends: [ts.configs.recommended] },
  // The demo's JavaScript uses decorators.
  {
    files: ['tests/{dummy,unit,integration,acceptance,hosts/fixtures}/**/*.js'],
    languageOptions: { parser: ts.parser },
  },
  {
    files: ['{addon,node}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [createTypeScriptImportResolver()],
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
  {
    files: ['{addon,node}/**/*.ts'],
    ignores: ['addon/ember/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['@ember/*', '@ember-data/*'] }] },
  },
  prettier,
);
