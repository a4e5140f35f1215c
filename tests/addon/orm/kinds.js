import { belongsTo, hasMany, Model } from 'ember-cli-morgana';

/** One side of an association: how it is declared, and the members that it should generate. */
function side(model, name, target, options) {
  const isList = name.endsWith('s');
  const singular = isList ? name.slice(0, -1) : name;
  const declare = isList ? hasMany : belongsTo;
  return {
    model,
    name,
    isList,
    isPolymorphic: Boolean(options?.polymorphic),
    key: singular + (isList ? 'Ids' : 'Id'),
    suffix: singular[0].toUpperCase() + singular.slice(1),
    definition: target ? declare(target, options) : declare(options),
  };
}

const user = (...args) => side('user', ...args);
const post = (...args) => side('post', ...args);
const polymorphic = true;

/** `unrelated` points back at the owner, but is no inverse and must stay empty. */
function kind(name, link, targets, { inverse, unrelated } = {}) {
  const members = { user: {}, post: {}, video: {} };
  members[link.model][link.name] = link.definition;
  const back = inverse ?? unrelated;
  if (back) for (const target of targets) members[target][back.name] = back.definition;
  const models = Object.fromEntries(
    Object.entries(members).map(([model, own]) => [model, Model.extend(own)]),
  );
  return { name, link, targets, inverse, unrelated, models };
}

const oneWay = (name, link, targets, unrelated) => [kind(name, link, targets, { unrelated })];
const symmetric = (name, link) => [kind(name, link, [link.model], { inverse: link })];
const bothWays = (name, a, b) => [
  kind(`${name}, from ${a.model}.${a.name}`, a, [b.model], { inverse: b }),
  kind(`${name}, from ${b.model}.${b.name}`, b, [a.model], { inverse: a }),
];
/** Posts and videos both declare `back`. */
const bothWaysPolymorphic = (name, link, back) => [
  kind(`${name}, from ${link.name}`, link, ['post', 'video'], { inverse: back }),
  kind(`${name}, from ${back.name}`, back, ['user'], { inverse: link }),
];

export const kinds = [
  oneWay('one-way belongsTo', post('user'), ['user']),
  oneWay('one-way hasMany', user('posts'), ['post']),
  oneWay('named one-way belongsTo', post('author', 'user'), ['user']),
  oneWay('named one-way hasMany', user('drafts', 'post'), ['post']),
  oneWay('reflexive one-way belongsTo', user('user', null, { inverse: null }), ['user']),
  oneWay('reflexive one-way hasMany', user('users', null, { inverse: null }), ['user']),
  oneWay('named reflexive one-way belongsTo', user('manager', 'user', { inverse: null }), ['user']),
  oneWay('named reflexive one-way hasMany', user('idols', 'user', { inverse: null }), ['user']),
  oneWay('polymorphic one-way belongsTo', user('pick', null, { polymorphic }), ['post', 'video']),
  oneWay('polymorphic one-way hasMany', user('picks', null, { polymorphic }), ['post', 'video']),
  oneWay(
    'belongsTo with a null inverse',
    post('user', null, { inverse: null }),
    ['user'],
    user('posts'),
  ),
  oneWay(
    'hasMany with a null inverse',
    user('posts', null, { inverse: null }),
    ['post'],
    post('user'),
  ),

  bothWays('one-to-one', user('post'), post('user')),
  bothWays('one-to-many', user('posts'), post('user')),
  bothWays('many-to-many', user('posts'), post('users')),
  bothWays('named one-to-one', user('intro', 'post'), post('author', 'user')),
  bothWays('named one-to-many', user('blogDrafts', 'post'), post('leadAuthor', 'user')),
  bothWays('named many-to-many', user('drafts', 'post'), post('authors', 'user')),
  bothWays(
    'one-to-many with explicit inverses',
    user('drafts', 'post', { inverse: 'author' }),
    post('author', 'user', { inverse: 'drafts' }),
  ),
  bothWays(
    'one-to-many with one explicit inverse',
    user('drafts', 'post', { inverse: 'author' }),
    post('author', 'user'),
  ),

  symmetric('reflexive belongsTo', user('user')),
  symmetric('reflexive hasMany', user('users')),
  symmetric('named reflexive belongsTo', user('partner', 'user')),
  symmetric('named reflexive hasMany', user('friends', 'user')),
  symmetric('belongsTo that is its own inverse', user('partner', 'user', { inverse: 'partner' })),
  symmetric('hasMany that is its own inverse', user('friends', 'user', { inverse: 'friends' })),
  bothWays(
    'reflexive one-to-one',
    user('mentor', 'user', { inverse: 'pupil' }),
    user('pupil', 'user', { inverse: 'mentor' }),
  ),
  bothWays(
    'reflexive one-to-many',
    user('reports', 'user', { inverse: 'manager' }),
    user('manager', 'user', { inverse: 'reports' }),
  ),
  bothWays(
    'reflexive many-to-many',
    user('fans', 'user', { inverse: 'idols' }),
    user('idols', 'user', { inverse: 'fans' }),
  ),

  bothWaysPolymorphic('polymorphic one-to-one', user('pick', null, { polymorphic }), post('user')),
  bothWaysPolymorphic(
    'polymorphic belongsTo to hasMany',
    user('pick', null, { polymorphic }),
    post('users'),
  ),
  bothWaysPolymorphic(
    'polymorphic hasMany to belongsTo',
    user('picks', null, { polymorphic }),
    post('user', null, { inverse: 'picks' }),
  ),
  bothWaysPolymorphic(
    'polymorphic many-to-many',
    user('picks', null, { polymorphic }),
    post('users', null, { inverse: 'picks' }),
  ),
  bothWaysPolymorphic(
    'polymorphic on both sides',
    user('picks', null, { polymorphic, inverse: 'keeper' }),
    post('keeper', null, { polymorphic, inverse: 'picks' }),
  ),
].flat();

/** What the foreign key of `link` holds for these models. */
export function keysFor(link, models) {
  const keys = models.map(({ id, modelName }) =>
    link.isPolymorphic ? { type: modelName, id } : id,
  );
  return link.isList ? keys : keys.length ? keys[0] : null;
}

/** What to assign to `link` for these models. */
export const valueFor = (link, models) => (link.isList ? models : (models[0] ?? null));

export function linkedTo(model, link) {
  const value = model[link.name];
  return link.isList ? value.models : value ? [value] : [];
}
