import { belongsTo, hasMany, Model } from 'ember-cli-morgana';
import { start } from '../routing/handlers/setup';

const models = {
  author: Model.extend({
    blogPosts: hasMany(),
    pins: hasMany({ polymorphic: true, inverse: null }),
  }),
  blogPost: Model.extend({
    author: belongsTo(),
    tags: hasMany(),
    subject: belongsTo({ polymorphic: true, inverse: null }),
  }),
  tag: Model.extend({ blogPosts: hasMany() }),
};

/** A server with one author, post and tag. `post` gives the post's payload. */
export function blog(serializers, options) {
  const started = start(
    function () {
      for (const name of ['authors', 'blog-posts', 'tags']) this.resource(name);
    },
    { models, serializers, ...options },
  );
  const { server } = started;
  const { schema, serializerOrRegistry: registry } = server;
  const tag = server.create('tag', { name: 'Sea' });
  const author = server.create('author', { name: 'Ann', pins: [tag] });
  server.create('blog-post', { wordCount: 5, author, tags: [tag] });
  const post = (include) =>
    registry.serialize(schema.blogPosts.first(), { queryParams: { include } });
  return { ...started, schema, registry, post };
}
