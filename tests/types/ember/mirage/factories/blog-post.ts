import { association, Factory, trait, type Server } from 'ember-cli-morgana';

export default Factory.extend({
  title: (i) => `Post ${i}`,
  author: association(),
  published: trait({ publishedAt: () => new Date() }),

  afterCreate(post, server: Server) {
    post.update({ author: server.schema.users.first() });
  },
});
