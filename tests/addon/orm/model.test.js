import { belongsTo, Factory, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, start, startBlog } from '../server/support';

const startLamps = (lamp = Model, options) => start({ models: { lamp }, ...options });

describe('the life of a model', () => {
  test('it is new until saved, and again once destroyed', () => {
    const { schema, db } = startLamps();
    const lamp = schema.lamps.new({ watts: 40 });
    const state = () => [lamp.isNew(), lamp.isSaved(), String(lamp), db.lamps.length];
    expect(state()).toEqual([true, false, 'model:lamp', 0]);
    expect(lamp.save()).toBe(lamp);
    expect(state()).toEqual([false, true, 'model:lamp(1)', 1]);
    lamp.destroy();
    lamp.destroy();
    expect(state()).toEqual([true, false, 'model:lamp(1)', 0]);
    expect(lamp.watts).toBe(40);
    expectError(() => lamp.reload(), 'unknown-id');
  });

  test('it copies the attributes that it is given', () => {
    const given = Object.freeze({ watts: 40 });
    expect(startLamps().schema.lamps.create(given).update('watts', 60).watts).toBe(60);
    expect(given).toEqual({ watts: 40 });
  });

  test('an assignment reaches the db on save', () => {
    const server = startLamps();
    const lamp = server.create('lamp', { watts: 40 });
    lamp.watts = 60;
    expect([lamp.attrs.watts, server.db.lamps[0].watts]).toEqual([60, 40]);
    lamp.save();
    expect(server.db.lamps[0].watts).toBe(60);
  });

  test('assigning an attribute that the record lacks stores nothing; update does', () => {
    const server = startLamps();
    server.create('lamp', { tint: 'red' });
    const lamp = server.create('lamp');
    expect(lamp.tint).toBeUndefined();
    lamp.tint = 'blue';
    lamp.save();
    expect([lamp.tint, server.db.lamps[1]]).toEqual(['blue', { id: '2' }]);
    lamp.update({ tint: 'amber' });
    expect([lamp.tint, server.db.lamps[1].tint]).toEqual(['amber', 'amber']);
  });

  test('update takes an object, or a key and a value, and saves a new model', () => {
    const { schema, db } = startLamps();
    const lamp = schema.lamps.new({ watts: 40 });
    expect(lamp.update({ watts: 60, lit: true }).update('lit', null).update()).toBe(lamp);
    expect(db.lamps).toEqual([{ id: '1', watts: 60, lit: null }]);
  });

  test('reload drops unsaved changes and shows new attributes', () => {
    const server = startLamps();
    const lamp = server.create('lamp', { watts: 40 });
    server.db.lamps.update(1, { tint: 'amber' });
    server.schema.lamps.first().update({ lit: true });
    lamp.watts = 60;
    expect(lamp.tint).toBeUndefined();
    expect(lamp.reload()).toBe(lamp);
    expect([lamp.watts, lamp.tint, lamp.lit]).toEqual([40, 'amber', true]);
  });

  test('it cannot be constructed by hand', () => {
    expectError(() => new Model(), 'bad-model', 'schema');
  });
});

describe('comparing and printing', () => {
  test('equals compares the type and the id', () => {
    const server = startBlog();
    const [user, other] = server.createList('user', 2);
    expect(user.equals(server.schema.users.find(1))).toBe(true);
    expect([user.equals(other), user.equals(server.create('post'))]).toEqual([false, false]);
  });

  test('deep equality sees the type and the attributes, and nothing else', () => {
    const server = startBlog();
    const user = server.schema.users.new({ name: 'Ada' });
    const post = user.createPost();
    expect(server.schema.users.first()).toStrictEqual(user);
    expect(user.posts.models).toEqual([post]);
    expect(post.user).toEqual(user);
    expect(server.create('user', { name: 'Ada' })).not.toEqual(user);
    expect({ ...post }).toEqual({ modelName: 'post', attrs: { id: '1', userId: '1' } });
  });

  test('toJSON gives a copy of the attributes, also within a plain object', () => {
    const server = startBlog();
    const post = server.create('user').createPost({ title: 'Tides' });
    post.toJSON().title = 'Changed';
    const attrs = { id: '1', userId: '1', title: 'Tides' };
    expect(JSON.parse(JSON.stringify({ post, all: server.schema.posts.all() }))).toEqual({
      post: attrs,
      all: { modelName: 'post', models: [attrs] },
    });
  });
});

test('a model describes its associations', () => {
  const server = startBlog();
  const user = server.create('user');
  const post = server.create('post');
  expect(user._schema).toBe(server.schema);
  expect(Object.keys(user.associations)).toEqual(['posts']);
  expect([user.fks, [...user.associationKeys], [...user.associationIdKeys]]).toEqual([
    ['postIds'],
    ['posts'],
    ['postIds'],
  ]);
  const posts = user.associationFor('posts');
  expect(post.inverseFor(posts)).toBe(post.associationFor('user'));
  expect([post.hasInverseFor(posts), user.associationFor('name')]).toEqual([true, undefined]);
});

test('associate and disassociate change one side, in memory', () => {
  const server = startBlog();
  const [user, post] = [server.create('user'), server.create('post')];
  for (const [model, name, other] of [
    [user, 'posts', post],
    [post, 'user', user],
  ]) {
    const association = model.associationFor(name);
    model.associate(other, association);
    expect(model.alreadyAssociatedWith(other, association)).toBe(true);
    expect(server.db.posts[0].userId).toBe(null);
    model.disassociate(other, association);
    expect(model.alreadyAssociatedWith(other, association)).toBe(false);
  }
});

describe('any attribute name', () => {
  const RESERVED = ['attrs', 'modelName', 'constructor', 'toJSON', 'toString', '__proto__'];
  const METHODS = ['save', 'update', 'destroy', 'reload', 'isNew', 'equals', 'associations', 'fks'];
  const OTHERS = ['type', 'length', 'models', 'schema', 'then', 'hasOwnProperty', 'a b', '0', ''];

  test.each([...RESERVED, '_schema', '_state', ...METHODS, ...OTHERS])(
    '%j is stored, linked, served and destroyed',
    async (name) => {
      const server = startBlog({
        factories: { post: Factory.extend({ [name]: () => 'made' }) },
        routes() {
          this.get('/posts/:id');
        },
      });
      server.create('user', { posts: [server.create('post')] });
      const posts = server.schema.posts.where({ [name]: 'made' });
      posts.update(name, 'changed').reload();
      expect(posts.models[0].attrs[name]).toBe('changed');
      const response = await server.handle(new Request('http://localhost/posts/1'));
      expect(Object.entries((await response.json()).post)).toContainEqual([name, 'changed']);
      posts.destroy();
      expect(server.db.dump()).toEqual({ users: [{ id: '1', postIds: [] }], posts: [] });
    },
  );

  test.each([...METHODS, ...OTHERS])('%j is a property of the models that have it', (name) => {
    const server = startLamps();
    expect(server.create('lamp', { [name]: 'x' })[name]).toBe('x');
    expect(server.create('lamp').update({ watts: 1 }).reload().isNew()).toBe(false);
  });

  test('a reserved name keeps its meaning on the model', () => {
    const lamp = startLamps().create('lamp', { modelName: 'KX-40', toString: 'x' });
    expect([lamp.modelName, String(lamp)]).toEqual(['lamp', 'model:lamp(1)']);
  });
});

describe('class style', () => {
  test('extend takes methods, getters and flags, which are not stored', () => {
    const Lamp = Model.extend({
      isDimmable: true,
      get kilowatts() {
        return this.watts / 1000;
      },
      label() {
        return `${this.watts} W`;
      },
    });
    const server = startLamps(Lamp);
    const lamp = server.create('lamp', { watts: 40 });
    expect(server.create('lamp', { isDimmable: false }).isDimmable).toBe(false);
    expect([lamp.isDimmable, lamp.kilowatts, lamp.label()]).toEqual([true, 0.04, '40 W']);
    expect(lamp.attrs).toEqual({ id: '1', watts: 40 });
    expect(lamp).toBeInstanceOf(Lamp);
  });

  test("extend and ES classes mix, and the parent's method can be called either way", () => {
    const Base = Model.extend({ room: belongsTo(), label: () => 'base' });
    class Middle extends Base {
      label() {
        return `${super.label()} middle`;
      }
    }
    const lamp = Middle.extend({
      label() {
        return `${Middle.prototype.label.call(this)} top`;
      },
    });
    const server = start({ models: { lamp, room: Model.extend({ lamps: hasMany() }) } });
    expect(server.create('room').createLamp().label()).toBe('base middle top');
    expect(server.db.lamps[0].roomId).toBe('1');
  });

  test('an overridden save runs for create, update and linked records, and may fill attrs', () => {
    const Stamped = Model.extend({
      save(...args) {
        this.attrs.stamp = `saved as ${this.name}`;
        return Model.prototype.save.apply(this, args);
      },
    });
    const server = start({
      models: {
        room: Stamped.extend({ lamps: hasMany() }),
        lamp: Stamped.extend({ room: belongsTo() }),
      },
    });
    const room = server.create('room', { name: 'hall' });
    expect(server.db.rooms[0].stamp).toBe('saved as hall');
    room.newLamp({ name: 'globe' });
    room.update('name', 'porch');
    expect(server.db.dump()).toEqual({
      rooms: [{ id: '1', name: 'porch', stamp: 'saved as porch', lampIds: ['1'] }],
      lamps: [{ id: '1', name: 'globe', stamp: 'saved as globe', roomId: '1' }],
    });
  });

  test('an overridden destroy runs for each model of a collection', () => {
    const server = startLamps(
      Model.extend({
        destroy() {
          this.update('isArchived', true);
        },
      }),
    );
    server.createList('lamp', 2);
    server.schema.lamps.all().destroy();
    expect(server.db.lamps.map((lamp) => lamp.isArchived)).toEqual([true, true]);
  });
});
