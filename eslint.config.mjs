import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import n from 'eslint-plugin-n';
import globals from 'globals';
import ts from 'typescript-eslint';
import { FLOORS } from './lib/floors.js';
import { oneWayImports } from './scripts/eslint/one-way-imports.mjs';

// A layer may import only from the layers before it.
const LAYERS = [
  ['support'],
  ['db', 'http', 'query'],
  ['orm'],
  ['factories', 'serializers', 'persistence'],
  ['routing'],
  ['sockets'],
  ['transports'],
  ['server'],
  ['documents', 'values'],
  ['plugins/openapi', 'plugins/recordings', 'plugins/graphql', 'plugins/channels'],
  ['plugins/inspector'],
  ['ember'],
];

const zones = LAYERS.flatMap((layer, level) =>
  layer.map((folder) => ({
    target: `addon/${folder}`,
    from: [
      'node',
      ...LAYERS.slice(level)
        .flat()
        .filter((other) => other !== folder)
        .map((other) => `addon/${other}`),
    ],
  })),
);

// Within the ORM, definitions know nothing of rows, and rows nothing of instances.
zones.push(
  { target: 'addon/orm/definitions', from: ['addon/orm/rows', 'addon/orm/instances'] },
  { target: 'addon/orm/rows', from: 'addon/orm/instances' },
);

// A plug-in reaches a server through the interface that any other package can use.
zones.push({
  target: 'addon/plugins',
  from: 'addon/server',
  except: ['./plugin-host.ts'],
  message: 'Use the plug-in interface, and let it grow if it lacks something.',
});

// Members of the channels' own classes, and keys of the formats that plug-ins read.
const OWN_NAMES = 'announce identifier inc nextId postman_previewlanguage proxiedPath'.split(' ');
const PRIVATE_NAME = `/^_(?!_|(${OWN_NAMES.join('|')})$)/`;

const NO_PRIVATE_MEMBERS = {
  selector:
    ':matches(MemberExpression > .property, ObjectPattern > Property > .key)' +
    `:matches([name=${PRIVATE_NAME}], [value=${PRIVATE_NAME}])`,
  message: 'A plug-in may use no private member of the server or of its parts.',
};

// One step a statement.
const NO_HIDDEN_STEPS = [
  {
    selector: 'AssignmentExpression:not(ExpressionStatement > *, ForStatement > *.update)',
    message: 'Give an assignment a statement of its own.',
  },
  {
    selector: 'UpdateExpression:not(ExpressionStatement > *, ForStatement > *.update)',
    message: 'Give ++ and -- a statement of their own.',
  },
  {
    selector: "UnaryExpression[operator='void']:not(ExpressionStatement > *)",
    message: 'Use a block in place of void.',
  },
  { selector: "UnaryExpression[operator='+']", message: 'Use Number().' },
];

// The folders that the root entry is made of.
const ROOT_LAYERS = LAYERS.findIndex(([name]) => name === 'server') + 1;
const ROOT_FOLDERS = [...LAYERS.slice(0, ROOT_LAYERS).flat(), 'ember', 'types'];

// The build lowers the first two, and an older Node passes over an error's `cause`.
const HARMLESS_SYNTAX = ['logical-assignment-operators', 'class-static-block', 'error-cause'];

// What later versions of Node have. A page's fetch classes and storage are used only in a page.
const LATER_GLOBALS = `AbortController AbortSignal atob BroadcastChannel btoa crypto CustomEvent
  DOMException Event EventTarget MessageChannel MessageEvent performance ReadableStream reportError
  structuredClone TransformStream WebSocket WritableStream`.split(/\s+/);

/** Refuses the JavaScript that the Node of `floor` lacks. */
const keepTo = (floor, rules) => ({
  plugins: { n },
  // Knows a method such as `at` by its name alone.
  settings: { node: { version: `>=${floor}` }, 'es-x': { aggressive: true } },
  rules: {
    'n/no-unsupported-features/es-builtins': 'error',
    'n/no-unsupported-features/es-syntax': 'error',
    ...rules,
  },
});

const NO_LATER_NODE_API = { 'n/no-unsupported-features/node-builtins': 'error' };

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
    plugins: { 'import-x': importX, local: { rules: { 'one-way-imports': oneWayImports } } },
    settings: {
      'import-x/resolver-next': [createTypeScriptImportResolver()],
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
    },
    rules: {
      'local/one-way-imports': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...NO_HIDDEN_STEPS],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
  {
    files: ['addon/plugins/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', ...NO_HIDDEN_STEPS, NO_PRIVATE_MEMBERS] },
  },
  // The public types are defined in terms of each other: a model's type needs the registry's.
  {
    files: ['addon/types/**/*.ts'],
    rules: {
      'local/one-way-imports': 'off',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: ['{addon,node}/**/*.ts'],
    ignores: ['addon/ember/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['@ember/*', '@ember-data/*'] }] },
  },
  {
    files: ['addon/index.ts', `addon/{${ROOT_FOLDERS}}/**/*.ts`, 'node/morgana.ts'],
    ...keepTo(FLOORS.root, {
      'n/no-unsupported-features/es-syntax': ['error', { ignores: HARMLESS_SYNTAX }],
      'no-restricted-globals': [
        'error',
        ...LATER_GLOBALS.map((name) => ({ name, message: `Node ${FLOORS.root} lacks it.` })),
      ],
    }),
  },
  // Only a browser has service workers.
  { files: ['addon/transports/service-worker/*.ts'], rules: { 'no-restricted-globals': 'off' } },
  {
    files: ['index.js', 'lib/**/*.js', 'blueprints/*/index.js'],
    ignores: ['lib/public/*'],
    ...keepTo(FLOORS.addon, NO_LATER_NODE_API),
  },
  // The command runs these before it checks the version, or in its migration.
  {
    files: [
      'lib/swap/*.js',
      'lib/{edits,files,floors,mirage-*,old-name-types,own-declarations}.js',
      'lib/{packages,rivals,scripts,settings,tokens,tsconfig}.js',
    ],
    ...keepTo(FLOORS.root, NO_LATER_NODE_API),
  },
  prettier,
);
