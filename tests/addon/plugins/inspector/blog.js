import { belongsTo, Factory, hasMany, Model, trait } from 'ember-cli-morgana';

function seeds(server) {
  const ann = server.create('author', { name: 'Ann' });
  server.create('author', { name: 'Bo' });
  const [first] = server.createList('post', 3, { author: ann });
  server.create('comment', { text: 'Nice', subject: first });
}

/** The options of the server that the inspector and persistence are tested on. */
export const blog = {
  timing: 0,
  logging: false,
  models: {
    author: Model.extend({ posts: hasMany() }),
    post: Model.extend({ author: belongsTo() }),
    comment: Model.extend({ subject: belongsTo({ polymorphic: true }) }),
  },
  factories: {
    post: Factory.extend({
      title: (i) => `Post ${i}`,
      likes: (i) => i * 10,
      publishedAt: (i) => new Date(Date.UTC(2020, 0, i + 1)),
      meta: () => ({ tags: ['news'] }),
      popular: trait({ likes: 1000 }),
      spoilt: trait({
        afterCreate() {
          throw new Error('The trait is broken.');
        },
      }),
    }),
  },
  scenarios: {
    default: seeds,
    outage(server) {
      server.create('author', { name: 'Cy' });
      server.fail('GET', '/posts', { status: 503 });
      server.timing = 5;
    },
    broken(server) {
      server.create('post');
      server.fail('GET', '/authors');
      throw new Error('The scenario is broken.');
    },
  },
  routes() {
    this.namespace = 'api';
    this.get('/authors');
    this.get('/posts');
    this.get('/posts/:id');
    this.post('/echo', (schema, request) => request.requestBody);
    this.passthrough('/real');
  },
};
