// The definitions that the other files of this folder share.
import {
  association,
  belongsTo,
  createServer,
  Factory,
  hasMany,
  Model,
  trait,
  transient,
} from 'ember-cli-morgana';

export const models = {
  user: Model.extend({
    posts: hasMany(),
    greeting() {
      return `Hello, user ${this.id}`;
    },
  }),
  post: Model.extend({
    author: belongsTo('user'),
    comments: hasMany({ dependent: 'destroy' }),
    categories: hasMany('blog-category'),
  }),
  comment: Model.extend({ post: belongsTo(), subject: belongsTo({ polymorphic: true }) }),
  blogCategory: Model,
  person: Model.extend({ parent: belongsTo('person', { inverse: null }) }),
};

export const factories = {
  user: Factory.extend({
    name: (i) => `User ${i}`,
    admin: false,
    email() {
      return `${this.name.toLowerCase()}@example.com`;
    },
  }),
  post: Factory.extend({
    title(i) {
      return `Post ${i}`;
    },
    views: 0,
    publishedAt: null,
    tags: [],
    status: 'draft' as 'draft' | 'live',
    author: association(),
    commentCount: transient(0),
    published: trait({ publishedAt: () => new Date(), status: 'live' as const }),
    pinned: trait('published', { rank: (i) => i + 1 }),
    afterCreate(post, server, { commentCount }) {
      server.createList('comment', commentCount, { post });
    },
  }),
  comment: Factory.extend({ text: 'First!' }),
};

export const server = createServer({
  models,
  factories,
  fixtures: { countries: [{ id: 1, code: 'NZ' }] },
});
