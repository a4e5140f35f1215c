import { Collection, Model } from 'ember-cli-morgana';
import { expectTypeOf } from 'expect-type';
import { server } from './blog.js';

const { schema, db } = server;
const user = server.create('user');
const post = server.create('post');

// The schema.
expectTypeOf(schema.posts.all().models[0]!.title).toEqualTypeOf<string>();
expectTypeOf(schema.posts.find(1)).toEqualTypeOf<typeof post | null>();
expectTypeOf(schema.posts.find(['1', 2]).length).toEqualTypeOf<number>();
expectTypeOf(schema.users.findBy({ admin: true })?.email).toEqualTypeOf<string | undefined>();
expectTypeOf(schema.posts.create({ author: user }).author.id).toEqualTypeOf<string>();
expectTypeOf(schema.posts.new().views).toEqualTypeOf<number>();
expectTypeOf(schema.first('post')?.views).toEqualTypeOf<number | undefined>();
schema.posts.where((row) => expectTypeOf(row.views).toEqualTypeOf<number>());
schema.where('post', { authorId: user.id });
schema.people.first();
schema.blogCategories.findOrCreateBy({ label: 'News' });
// @ts-expect-error No such model.
void schema.psots;
// @ts-expect-error No such model.
schema.all('psot');
// @ts-expect-error No such attribute.
schema.posts.where({ titel: 'Hi' });
// @ts-expect-error A query function gets rows, which have no associations.
schema.posts.where((row) => row.author);
// @ts-expect-error No such attribute.
schema.posts.create({ title: 'Hi', nope: 1 });
// @ts-expect-error Only factories call functions.
schema.posts.create({ title: () => 'Hi' });
// @ts-expect-error Only factories know transients.
schema.create('post', { commentCount: 1 });
// @ts-expect-error There may be no such record.
void schema.posts.find(1).title;

// Associations.
expectTypeOf(post.author?.posts.models[0]?.author?.name).toEqualTypeOf<string | undefined>();
expectTypeOf(post.authorId).toEqualTypeOf<string | null>();
expectTypeOf(post.commentIds).toEqualTypeOf<string[]>();
expectTypeOf(post.categoryIds).toEqualTypeOf<string[]>();
expectTypeOf(post.comments.models[0]!.text).toEqualTypeOf<string>();
expectTypeOf(post.createComment({ text: 'Hi' }).post?.views).toEqualTypeOf<number | undefined>();
expectTypeOf(post.newAuthor().name).toEqualTypeOf<string>();
post.createCategory({ label: 'News' });
// @ts-expect-error There may be no author.
void post.author.name;
post.author = user;
post.authorId = null;
// @ts-expect-error No such attribute.
post.createComment({ txet: 'Hi' });
// @ts-expect-error No such association.
post.createEditor();

const comment = server.create('comment');
expectTypeOf(comment.subjectId).toEqualTypeOf<{ type: string; id: string } | null>();
expectTypeOf(comment.subject?.modelName).toEqualTypeOf<string | undefined>();
expectTypeOf(comment.createSubject('user', { admin: true }).name).toEqualTypeOf<string>();
// @ts-expect-error A polymorphic association needs the model's name.
comment.createSubject({ admin: true });

// Changes.
expectTypeOf(post.update({ views: 1, author: user, comments: [comment] }).title).toBeString();
post.update('views', 2).save().reload().destroy();
post.comments.update('text', 'Edited').update({ post });
expectTypeOf(
  post.comments
    .filter((each) => each.text)
    .sort()
    .slice(1).models,
).toEqualTypeOf<(typeof comment)[]>();
// @ts-expect-error The wrong type.
post.update('views', 'many');
// @ts-expect-error No such attribute.
post.update({ views: 1, titel: 'Hi' });
// @ts-expect-error The wrong type.
post.comments.update('text', 1);
// @ts-expect-error No such attribute.
post.comments.update({ txet: 'Hi' });
// @ts-expect-error A record of another model.
post.comments.add(user);

export const records: Model[] = [post, comment, server.create('blog-category')];

declare const found: unknown;
if (found instanceof Model) expectTypeOf(found.modelName).toEqualTypeOf<string>();
if (found instanceof Collection) expectTypeOf(found.models[0]!.id).toEqualTypeOf<string>();
expectTypeOf(new Collection('post', [post]).models[0]!.views).toEqualTypeOf<number>();

// The db.
expectTypeOf(db.posts.length).toEqualTypeOf<number>();
expectTypeOf(db.posts.map((row) => row.title)).toEqualTypeOf<string[]>();
expectTypeOf(db.posts.find(1)?.commentIds).toEqualTypeOf<string[] | undefined>();
expectTypeOf(db.posts.insert({ title: 'Hi' }).id).toEqualTypeOf<string>();
expectTypeOf(db.posts.insert([{ title: 'Hi' }])[0]!.views).toEqualTypeOf<number>();
expectTypeOf(db.posts.update(1, { views: 2 }).views).toEqualTypeOf<number>();
expectTypeOf(db.posts.where((row) => row.views > 1)[0]!.title).toEqualTypeOf<string>();
expectTypeOf(db.dump().users[0]!.admin).toEqualTypeOf<boolean>();
expectTypeOf(db.countries.findBy({ code: 'NZ' })?.id).toEqualTypeOf<string | undefined>();
schema.db.blogCategories.remove();
db.table('audits')?.insert({ at: 1 });
// @ts-expect-error No such table.
void db.psots;
// @ts-expect-error A fixture without a model is not in the schema.
void schema.countries;
// @ts-expect-error The wrong type.
db.posts.insert({ views: 'many' });
// @ts-expect-error Rows have no associations.
void db.posts[0]!.author;
