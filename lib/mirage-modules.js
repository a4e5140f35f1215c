'use strict';

// The modules of miragejs and ember-cli-mirage that this package provides. The build, the Babel
// plug-in, loadFolder and the migration all follow this table.

/**
 * @typedef {object} MirageModule
 * @property {string} from Our module that stands for it.
 * @property {Record<string, string>} [names] Each export with its name in `from`, unless it has them all.
 * @property {string[]} [spellings] Other ways to write its path.
 * @property {boolean} [hasNoDefault] Whether `from` has only named exports.
 * @property {boolean} [isForTests] Whether only an app's tests are built with it.
 * @property {boolean} [hasOnlyTypes] Whether Mirage declares it without having such a file.
 * @property {Record<string, string>} [lacks] Mirage's exports that it lacks, each with the remedy.
 */

const ROOT = 'ember-cli-morgana';

const USE_PUBLIC_API = 'use the server and its db and schema in its place, or copy what you need';

const PRIVATE_EXPORTS =
  `_Db _DbCollection _RouteHandler _SerializerRegistry _ormAssociationsAssociation
  _ormAssociationsBelongsTo _ormAssociationsHasMany _ormPolymorphicCollection _ormSchema
  _routeHandlersBase _routeHandlersFunction _routeHandlersObject _routeHandlersShorthandsBase
  _routeHandlersShorthandsDelete _routeHandlersShorthandsGet _routeHandlersShorthandsHead
  _routeHandlersShorthandsPost _routeHandlersShorthandsPut _utilsExtend _utilsIsAssociation
  _utilsReferenceSort _utilsUuid`.split(/\s+/);

/** @param {string[]} names @param {string} remedy */
const each = (names, remedy) => Object.fromEntries(names.map((name) => [name, remedy]));

/** @type {MirageModule} */
const ENGINE = { from: ROOT, lacks: each(PRIVATE_EXPORTS, USE_PUBLIC_API) };

/** @param {string} name @returns {[string, MirageModule]} */
const builtFile = (name) => [
  `miragejs/dist/${name}`,
  { ...ENGINE, spellings: [`miragejs/dist/${name}.js`] },
];

/** @param {string} path @param {MirageModule['lacks']} [lacks] @returns {[string, MirageModule]} */
const typePath = (path, lacks) => [
  `miragejs/${path}`,
  { from: `${ROOT}/${path}`, hasOnlyTypes: true, lacks },
];

/** @param {string} name One of the root's exports. @returns {MirageModule} */
const asDefault = (name) => ({ from: ROOT, names: { default: name } });

/** @type {Map<string, MirageModule>} */
const MIRAGE_MODULES = new Map([
  ['miragejs', ENGINE],
  builtFile('mirage-esm'),
  builtFile('mirage-cjs'),
  builtFile('mirage-umd'),
  typePath(
    '-types',
    each(['InstantiateValue', 'InstantiateIfDefined'], 'declare that type in the app'),
  ),
  typePath('db'),
  typePath('db-collection'),
  typePath('identity-manager'),
  typePath('orm/schema'),
  typePath('serializer'),
  typePath('server'),

  [
    'ember-cli-mirage',
    { ...ENGINE, from: `${ROOT}/old-addon`, spellings: ['ember-cli-mirage/index'] },
  ],
  ['ember-cli-mirage/assert', asDefault('_assert')],
  ['ember-cli-mirage/ember-data', { from: `${ROOT}/ember/old-ember-data`, hasNoDefault: true }],
  ['ember-cli-mirage/faker', { from: `${ROOT}/faker` }],
  ['ember-cli-mirage/serializers/ember-data-serializer', asDefault('EmberDataSerializer')],
  ['ember-cli-mirage/start-mirage', { from: `${ROOT}/start-mirage` }],
  [
    'ember-cli-mirage/test-support',
    {
      from: `${ROOT}/test-support`,
      spellings: ['ember-cli-mirage/test-support/index'],
      isForTests: true,
    },
  ],
  [
    'ember-cli-mirage/test-support/setup-mirage',
    { from: `${ROOT}/test-support/setup-mirage`, isForTests: true },
  ],

  // Only version 2 has these.
  ['ember-cli-mirage/association', asDefault('association')],
  ['ember-cli-mirage/factory', asDefault('Factory')],
  ['ember-cli-mirage/identity-manager', asDefault('IdentityManager')],
  ['ember-cli-mirage/orm/collection', asDefault('Collection')],
  ['ember-cli-mirage/orm/model', asDefault('Model')],
  ['ember-cli-mirage/response', asDefault('Response')],
  ['ember-cli-mirage/serializer', asDefault('Serializer')],
  ['ember-cli-mirage/serializers/active-model-serializer', asDefault('ActiveModelSerializer')],
  ['ember-cli-mirage/serializers/json-api-serializer', asDefault('JSONAPISerializer')],
  ['ember-cli-mirage/serializers/rest-serializer', asDefault('RestSerializer')],
  [
    'ember-cli-mirage/server',
    {
      ...asDefault('Server'),
      lacks: { defaultPassthroughs: 'give the paths to `this.passthrough` yourself' },
    },
  ],
  ['ember-cli-mirage/trait', asDefault('trait')],
  [
    'ember-cli-mirage/utils/inflector',
    {
      from: ROOT,
      names: {
        camelize: '_utilsInflectorCamelize',
        capitalize: '_utilsInflectorCapitalize',
        dasherize: '_utilsInflectorDasherize',
        underscore: '_utilsInflectorUnderscore',
      },
      lacks: each(['pluralize', 'singularize'], 'import it from "ember-inflector"'),
    },
  ],
]);

/** The modules that have code, under each of their spellings. */
const RUNNING_MODULES = new Map(
  [...MIRAGE_MODULES]
    .filter(([, { hasOnlyTypes }]) => !hasOnlyTypes)
    .flatMap(([path, module]) =>
      [path, ...(module.spellings ?? [])].map((name) => /** @type {const} */ ([name, module])),
    ),
);

/**
 * A module with the same exports under this addon's own name, for when the old name is an alias.
 * @param {string} path
 * @param {MirageModule} module
 */
function ownNameOf(path, { from, names }) {
  return names ? path.replace('ember-cli-mirage', `${ROOT}/old-addon`) : from;
}

module.exports = { MIRAGE_MODULES, ownNameOf, RUNNING_MODULES, USE_PUBLIC_API };
