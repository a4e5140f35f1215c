import type { AppRegistry, Instantiate, Schema } from 'ember-cli-morgana';
import { setupMirage, type MirageTestContext } from 'ember-cli-morgana/test-support';
import { expectTypeOf } from 'expect-type';
import { module, test } from 'qunit';

const firstPost = (schema: Schema): Instantiate<AppRegistry, 'blog-post'> | null =>
  schema.blogPosts.first();

module('blog', function (hooks) {
  setupMirage(hooks, { scenario: 'default' });

  test('the server is typed', function (this: MirageTestContext, assert) {
    const { server } = this;
    expectTypeOf(server.create('blog-post', 'published').publishedAt).toEqualTypeOf<Date>();
    expectTypeOf(firstPost(server.schema)?.author?.blogPostIds).toEqualTypeOf<
      string[] | undefined
    >();
    expectTypeOf(server.create('admin/api-key').secret).toEqualTypeOf<string>();
    expectTypeOf(server.db.countries[0]!.code).toEqualTypeOf<string>();
    // @ts-expect-error No such model.
    server.create('shared');
    // @ts-expect-error The wrong type.
    server.create('user', { name: 1 });

    // A model from Ember Data has its factory's attributes, and takes any others.
    const song = server.create('song', { band: server.create('band', { name: 'Cream' }), n: 1 });
    expectTypeOf(song.rating).toEqualTypeOf<number>();
    expectTypeOf(song.band.id).toEqualTypeOf<string>();
    // @ts-expect-error The wrong type.
    server.create('song', { rating: 'good' });

    assert.requested('GET', '/bands', { times: 1 });
    // @ts-expect-error No such option.
    assert.notRequested('GET', '/bands', { times: 1 });
  });
});
