import { association, type Instantiate, type CheckedRegistry } from 'ember-cli-morgana';
import { expectTypeOf } from 'expect-type';
import { factories, models, server } from './blog.js';

type Blog = CheckedRegistry<typeof models, typeof factories>;

const user = server.create('user');
const post = server.create('post');

// The result has the factory's attributes.
expectTypeOf(user.id).toEqualTypeOf<string>();
expectTypeOf(user.name).toEqualTypeOf<string>();
expectTypeOf(user.email).toEqualTypeOf<string>();
expectTypeOf(user.admin).toEqualTypeOf<boolean>();
expectTypeOf(user.greeting()).toEqualTypeOf<string>();
expectTypeOf(post.status).toEqualTypeOf<'draft' | 'live'>();
expectTypeOf(post.attrs.views).toEqualTypeOf<number>();
expectTypeOf(post.toJSON().authorId).toEqualTypeOf<string | null>();
expectTypeOf(post).toExtend<Instantiate<Blog, 'post'>>();
// @ts-expect-error No such attribute.
void post.titel;
// @ts-expect-error A trait is not an attribute.
void post.published;
// @ts-expect-error A transient is not stored.
void post.commentCount;
// @ts-expect-error The hook is not an attribute.
void post.afterCreate;

// Traits add what they set.
expectTypeOf(post.publishedAt).toEqualTypeOf<Date | null>();
expectTypeOf(post.rank).toEqualTypeOf<number | undefined>();
expectTypeOf(server.create('post', 'published').publishedAt).toExtend<Date>();
expectTypeOf(
  server.create('post', 'published', 'pinned', { views: 1 }).rank,
).toEqualTypeOf<number>();
expectTypeOf(
  server.create('post', 'published', { publishedAt: null }).publishedAt,
).toEqualTypeOf<Date | null>();

// Overrides.
expectTypeOf(server.create('post', 'published', { title: 'Hi' }).title).toEqualTypeOf<string>();
expectTypeOf(server.create('post', { author: user }).author.name).toEqualTypeOf<string>();
server.create('post', { id: 7, authorId: 1, commentIds: ['1', 2], commentCount: 3 });
server.create('post', { title: (i) => i.toFixed(), author: association(), tags: ['a'] });
server.create('post', { author: null, comments: [], status: 'live' });
server.create('post', { comments: server.createList('comment', 2) });
server.create('post', { comments: post.comments });
server.create('comment', { subject: user });
declare const maybe: { title?: string } | undefined;
server.create('post', maybe);
server.create('post', 'pinned', 'published', 'pinned', { status: 'live' });
server.create('post', ...(['published', 'pinned'] as ('published' | 'pinned')[]));
expectTypeOf(server.create('post', JSON.parse('{}')).rank).toEqualTypeOf<number | undefined>();

// @ts-expect-error No such model.
server.create('psot');
// @ts-expect-error A table's name is not a model's.
server.create('posts');
// @ts-expect-error No such trait.
server.create('post', 'publihsed');
// @ts-expect-error No such trait, before overrides.
server.create('post', 'publihsed', { title: 'Hi' });
// @ts-expect-error The trait is another factory's.
server.create('user', 'published');
// @ts-expect-error An attribute is not a trait.
server.create('post', 'title');
// @ts-expect-error No such attribute.
server.create('post', { titel: 'Hi' });
// @ts-expect-error No such attribute, beside a right one.
server.create('post', 'published', { title: 'Hi', veiws: 1 });
// @ts-expect-error The wrong type.
server.create('post', { views: 'many' });
// @ts-expect-error A function that gives the wrong type.
server.create('post', { views: () => 'many' });
// @ts-expect-error Not one of the union.
server.create('post', { status: 'gone' });
// @ts-expect-error A transient of the wrong type.
server.create('post', { commentCount: 'three' });
// @ts-expect-error A record of another model.
server.create('post', { author: post });
// @ts-expect-error One record for a hasMany.
server.create('post', { comments: server.create('comment') });
// @ts-expect-error A list of another model.
server.create('post', { comments: [user] });

// A name may be written in any case style.
server.create('blogCategory');
server.create('blog-category');
server.create('blog_category');

// A model that declares no attributes takes any, and remembers them.
const category = server.create('blog-category', { label: 'News' });
expectTypeOf(category.label).toEqualTypeOf<string>();
expectTypeOf(category['other']).toBeUnknown();
expectTypeOf(server.create('person', { age: 3 }).age).toEqualTypeOf<number>();
// @ts-expect-error Its associations are still checked.
server.create('person', { parent: user });

// Lists and builds.
expectTypeOf(server.createList('post', 2, 'published', { views: 1 })[0]!.views).toBeNumber();
expectTypeOf(server.build('post', 'published', { views: 1 }).title).toEqualTypeOf<string>();
expectTypeOf(server.buildList('user', 2)[0]!.admin).toEqualTypeOf<boolean>();
// @ts-expect-error The count is missing.
server.createList('post', 'published');
// @ts-expect-error No such trait.
server.createList('post', 2, 'nope');
// @ts-expect-error No such attribute.
server.createList('post', 2, { title: 'Hi', nope: 1 });
// @ts-expect-error No such attribute.
server.build('post', { title: 'Hi', nope: 1 });
// @ts-expect-error A build is not a model.
server.build('post').save();
