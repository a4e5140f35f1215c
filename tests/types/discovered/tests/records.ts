import type { Server } from 'ember-cli-morgana';
import { expectTypeOf } from 'expect-type';

declare const server: Server;

// WarpDrive record types.
const author = server.create('author', { name: 'Ann', isNew: true });
const book = server.create('book', 'signed', { mainAuthorId: author.id, format: 'audio' });
server.create('book', { mainAuthor: author, publishedAt: '2020-01-01', keywords: ['sea'] });
expectTypeOf(author.books.models[0]!.title).toEqualTypeOf<string>();
expectTypeOf(author.bookIds).toEqualTypeOf<string[]>();
expectTypeOf(book.mainAuthor?.name).toExtend<string | undefined>();
expectTypeOf(book.subtitle).toEqualTypeOf<string | undefined>();
expectTypeOf(book.publishedAt).toEqualTypeOf<Date | string | null>();
expectTypeOf(book.warehouse).toEqualTypeOf<string>();
expectTypeOf(book.createReview({ stars: 5 }).stars).toEqualTypeOf<number>();
expectTypeOf(server.db.reviews[0]!.subjectId).toEqualTypeOf<{ type: string; id: string } | null>();
server.schema.books.where({ mainAuthorId: author.id });

// @ts-expect-error A misspelt attribute.
server.create('book', { titel: 'Tides' });
// @ts-expect-error A misspelt attribute of a model that has no factory.
server.create('author', { nmae: 'Ann' });
// @ts-expect-error Not one of the formats.
server.create('book', { format: 'film' });
// @ts-expect-error A book is not an author.
server.create('book', { mainAuthor: book });
// @ts-expect-error The store's state is not an attribute.
server.create('book', { isSaving: true });
// @ts-expect-error Nor is a derived field of every record.
server.create('author', { $type: 'author' });

// Schemas without a record type.
expectTypeOf(server.create('book-tag', { any: 1 }).tagged.models[0]!.title).toEqualTypeOf<string>();
server.create('shelf', { any: 1 });

// Ember Data classes.
const band = server.create('band', { name: 'Cream' });
const song = server.create('song', { performerId: band.id, source: band });
expectTypeOf(band.hits.models[0]!.seconds).toEqualTypeOf<number>();
expectTypeOf(song.performer!.name).toEqualTypeOf<string>();
expectTypeOf(server.create('venue', { any: 1 }).houseBand!.name).toEqualTypeOf<string>();

// @ts-expect-error A misspelt attribute.
server.create('band', { nmae: 'Cream' });
// @ts-expect-error A method of the app's class is not on the mock's record.
band.shout();
// @ts-expect-error Nor is the store.
server.create('song', { store: undefined });
