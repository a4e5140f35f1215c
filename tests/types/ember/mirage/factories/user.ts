import { Factory, trait, transient } from 'ember-cli-morgana';
import { faker } from 'ember-cli-morgana/faker';
import { expectTypeOf } from 'expect-type';

export default Factory.extend({
  name: () => faker.person.fullName(),
  role: faker.list.cycle('reader', 'writer'),
  postCount: transient(0),
  critic: trait({
    afterCreate: (user, server) => server.create('blog-post', 'published', { author: user }),
  }),

  afterCreate(user, server, { postCount }) {
    const posts = server.createList('blog-post', postCount, { author: user });
    expectTypeOf(posts[0]!.title).toEqualTypeOf<string>();
    // @ts-expect-error No such trait.
    server.create('blog-post', 'nope');
  },
});
