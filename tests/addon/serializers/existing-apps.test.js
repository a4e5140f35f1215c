// What apps that were written for Mirage do with serializers. Each test also runs on miragejs.
import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';
import { describe, expect, onTestFinished, test } from 'vitest';

describe.each([
  ['this engine', morgana],
  ['miragejs', mirage],
])('%s', (_, { belongsTo, createServer, hasMany, JSONAPISerializer, Model, Serializer }) => {
  function blog(serializers) {
    const server = createServer({
      environment: 'test',
      models: {
        author: Model.extend({ posts: hasMany() }),
        post: Model.extend({ author: belongsTo() }),
      },
      serializers,
    });
    onTestFinished(() => server.shutdown());
    const author = server.create('author', { name: 'Ann' });
    for (const title of ['Tides', 'Fog']) server.create('post', { title, author });
    const { schema, serializerOrRegistry: registry } = server;
    const request = { queryParams: { q: 'sea' } };
    return {
      server,
      schema,
      registry,
      post: () => registry.serialize(schema.posts.first(), request),
      posts: (all = schema.posts.all()) => registry.serialize(all, request),
    };
  }
  const tides = { id: '1', title: 'Tides' };
  const ann = { id: '1', name: 'Ann' };

  describe('class style', () => {
    class WithMeta extends Serializer {
      attrs = ['title'];

      serialize(...args) {
        return { ...super.serialize(...args), meta: 'class' };
      }
    }

    test('an ES class has fields for options, and calls super', () => {
      expect(blog({ post: WithMeta }).post()).toEqual({ post: { title: 'Tides' }, meta: 'class' });
    });

    test('.extend works on an ES class, and calls the parent through its prototype', () => {
      const post = WithMeta.extend({
        serialize() {
          const json = WithMeta.prototype.serialize.apply(this, arguments);
          json.post.title += this.suffix();
          return json;
        },
        suffix: () => '!',
      });
      expect(blog({ post }).post()).toEqual({ post: { title: 'Tides!' }, meta: 'class' });
    });

    test('an ES class extends the result of .extend', () => {
      class Post extends Serializer.extend({ embed: true, root: false }) {
        include = ['author'];
      }
      expect(blog({ post: Post }).post()).toEqual({ ...tides, author: ann });
    });
  });

  describe('a serializer', () => {
    const seenBy = (serialize, others) =>
      blog({ post: Serializer.extend({ serialize }), ...others });

    test('has the schema, the request, its type and the inflector', () => {
      const { post, server, schema } = seenBy(function () {
        const { singularize, pluralize } = this._container.inflector;
        return [
          this.schema.posts.all().length,
          this.request.queryParams.q,
          pluralize(this.type),
          singularize('people'),
        ];
      });
      expect(post()).toEqual([2, 'sea', 'posts', 'person']);
      expect([server, schema].map((each) => each._container.inflector.pluralize('ox'))).toEqual([
        'oxen',
        'oxen',
      ]);
    });

    test('tells models from collections', () => {
      const { post, posts } = seenBy(function (resource) {
        return [this.isModel(resource), this.isCollection(resource)];
      });
      expect([post(), posts()]).toEqual([
        [true, false],
        [false, true],
      ]);
    });

    test("calls the app's own methods on another serializer", () => {
      const author = Serializer.extend({ brief: ({ name }) => name[0] });
      const { post } = seenBy(
        function (model) {
          return this.registry.serializerFor('author').brief(model.author);
        },
        { author },
      );
      expect(post()).toBe('A');
    });

    test('reads a property that was put on the collection', () => {
      const { posts, schema } = seenBy((collection) => collection.meta);
      expect(posts(Object.assign(schema.posts.all(), { meta: { page: 2 } }))).toEqual({ page: 2 });
    });

    test('writes to the db', () => {
      const { post, server } = seenBy(function (model, request) {
        model.update({ views: 1 });
        return Serializer.prototype.serialize.call(this, model, request);
      });
      expect(post()).toEqual({ post: { ...tides, views: 1 } });
      expect(server.db.posts[0].views).toBe(1);
    });

    test("deletes a key of a model's attrs, which does not reach the db", () => {
      const { post, server } = seenBy(function (model, request) {
        delete model.attrs.title;
        return Serializer.prototype.serialize.call(this, model, request);
      });
      expect(post()).toEqual({ post: { id: '1' } });
      expect(server.db.posts[0].title).toBe('Tides');
    });

    test('changes the request, and its include function sees that', () => {
      const post = Serializer.extend({
        include: (request) => request.wanted,
        serialize(model, request) {
          request.wanted = Object.freeze(['author']);
          return Serializer.prototype.serialize.call(this, model, request);
        },
      });
      expect(blog({ post }).post().authors).toEqual([ann]);
    });

    test('may have a links hook of its own outside JSON:API', () => {
      const post = Serializer.extend({
        links: ({ id }) => ({ self: `/posts/${id}` }),
        serialize(model, request) {
          return {
            ...Serializer.prototype.serialize.call(this, model, request),
            ...this.links(model),
          };
        },
      });
      expect(blog({ post }).post()).toEqual({ post: tides, self: '/posts/1' });
    });

    test('is made with a registry, a type and a request', () => {
      const { registry, schema } = blog();
      const request = { queryParams: {} };
      const serializer = new Serializer(registry, 'post', request);
      expect(serializer.registry).toBe(registry);
      expect(serializer.schema).toBe(schema);
      expect(serializer.request).toBe(request);
      expect(serializer.serialize(schema.posts.first())).toEqual({ post: tides });
    });
  });

  test('serializerOrRegistry serializes with no request', () => {
    const { registry, schema } = blog({ application: JSONAPISerializer });
    expect(registry.serialize(schema.posts.first()).data.attributes).toEqual({ title: 'Tides' });
  });

  describe('private hooks', () => {
    /** Overrides a hook for all models, with `edit` applied to the parent's result. */
    function overriding(Parent, hook, edit, options) {
      const application = Parent.extend({
        [hook](resource) {
          return edit.call(this, Parent.prototype[hook].apply(this, arguments), resource);
        },
      });
      return blog({ application, post: application.extend({ include: ['author'], ...options }) });
    }
    const mark = (hash, model) => ({ ...hash, seen: model.modelName });

    test.each([
      ['_hashForModel', false],
      ['_hashForModel', true],
      ['_attrsForModel', false],
      ['_attrsForModel', true],
    ])('every record passes through %s, with embed: %s', (hook, embed) => {
      const { posts, authors } = overriding(Serializer, hook, mark, { embed }).posts();
      expect(posts.map(({ seen }) => seen)).toEqual(['post', 'post']);
      expect(embed ? posts[1].author : authors[0]).toEqual({ ...ann, seen: 'author' });
    });

    test('_hashForModel may change options from one record to the next', () => {
      const post = Serializer.extend({
        _hashForModel(model) {
          this.attrs = model.id === '1' ? ['id'] : ['title'];
          return Serializer.prototype._hashForModel.apply(this, arguments);
        },
      });
      expect(blog({ post }).posts().posts).toEqual([{ id: '1' }, { title: 'Fog' }]);
    });

    test('getHashForResource gives the hash and what to sideload, and both can be changed', () => {
      const { post } = overriding(Serializer, 'getHashForResource', function ([hash, more], model) {
        return [
          mark(hash, model),
          model.title === 'Tides' ? [...more, this.schema.posts.find(2)] : [],
        ];
      });
      expect(post()).toEqual({
        post: { ...tides, authorId: '1', seen: 'post' },
        authors: [{ ...ann, seen: 'author' }],
        posts: [{ id: '2', title: 'Fog', authorId: '1', seen: 'post' }],
      });
    });

    test.each([
      [Serializer, 'getHashForPrimaryResource', ['post', ['model:author(1)']]],
      [Serializer, 'getHashForIncludedResource', ['authors', []]],
      [JSONAPISerializer, 'getHashForPrimaryResource', ['data', ['model:author(1)']]],
      [JSONAPISerializer, 'getHashForIncludedResource', ['included', []]],
    ])(
      'the payload with its root and what to sideload come from a hook (%#)',
      (Parent, hook, expected) => {
        const seen = [];
        const { post } = overriding(Parent, hook, ([payload, more]) => {
          seen.push(...Object.keys(payload), more.map(String));
          return [{ ...payload, extra: [1] }, more];
        });
        expect(post().extra).toEqual([1]);
        expect(seen).toEqual(expected);
      },
    );

    test('getHashForIncludedResource can be called directly', () => {
      const post = Serializer.extend({
        serialize(model) {
          return this.getHashForIncludedResource(model.author);
        },
      });
      expect(blog({ post }).post()).toEqual([{ authors: [ann] }, []]);
    });

    test.each(['getResourceObjectForModel', 'getHashForResource'])(
      'every JSON:API resource object passes through %s',
      (hook) => {
        const { data, included } = overriding(JSONAPISerializer, hook, mark).post();
        expect(data).toMatchObject({ type: 'posts', relationships: { author: {} }, seen: 'post' });
        expect(included).toEqual([
          { type: 'authors', id: '1', attributes: { name: 'Ann' }, seen: 'author' },
        ]);
      },
    );

    test('JSON:API attributes pass through _attrsForModel', () => {
      const { data } = overriding(JSONAPISerializer, '_attrsForModel', mark).post();
      expect(data.attributes).toEqual({ title: 'Tides', seen: 'post' });
    });
  });
});
