import { withDefaults as withReactiveDefaults } from '@warp-drive/core/reactive';
import type { Type } from '@warp-drive/core/types/symbols';
import type { AsyncHasMany } from '@warp-drive/legacy/model';
import { withDefaults, type WithLegacy } from '@warp-drive/legacy/model/migration-support';

export type NewBook = { [Type]: 'book'; title: string };

export type Book = WithLegacy<{
  [Type]: 'book';
  title: string;
  subtitle?: string;
  format: 'paper' | 'audio';
  keywords: string[];
  publishedAt: Date | null;
  mainAuthor: Author | null;
  reviews: AsyncHasMany<Review>;
}>;

interface AuthorFields {
  [Type]: 'author';
  id: string;
  $type: 'author';
  name: string;
  isNew: boolean;
  books: Book[];
}

export type Author = Readonly<AuthorFields>;

export default interface Review {
  [Type]: 'review';
  stars: number;
  subject: Book | Author;
}

export const TagSchema = withDefaults({
  type: 'book-tag',
  fields: [
    { kind: 'field', name: 'label' },
    { kind: 'hasMany', name: 'tagged', type: 'book', options: { async: false, inverse: null } },
  ],
});

export const ShelfSchema = withReactiveDefaults({ type: 'shelf', fields: [] });
