// The workloads that @msw/data can do, with the same results. Records link by plain keys, which is
// quicker there than its relations.
import { Collection } from '@msw/data';
import { z } from 'zod';

function blog() {
  const [id, ids] = [z.string(), z.array(z.string())];
  const collection = (fields) => new Collection({ schema: z.object({ id, ...fields }) });
  const authors = collection({ name: z.string(), postIds: ids });
  const comments = collection({ body: z.string(), postId: id });
  const posts = collection({
    title: z.string(),
    slug: z.string(),
    wordCount: z.number(),
    isDraft: z.boolean(),
    language: z.string(),
    authorId: id.nullable(),
    commentIds: ids,
  });
  const idsFrom = (first, count) => Array.from({ length: count }, (_, i) => String(first + i + 1));
  const post = (i, links) => ({
    id: String(i + 1),
    title: `Post ${i}`,
    slug: `Post ${i}`.toLowerCase().replace(' ', '-'),
    wordCount: 100 + (i % 900),
    isDraft: i % 5 === 0,
    language: 'en',
    authorId: null,
    commentIds: [],
    ...links,
  });
  const ownerOf = (i, each) => String(Math.floor(i / each) + 1);

  async function seedAuthors(count) {
    await comments.createMany(count * 30, (i) => ({
      id: String(i + 1),
      body: `Comment ${i}`,
      postId: ownerOf(i, 3),
    }));
    await posts.createMany(count * 10, (i) =>
      post(i, { authorId: ownerOf(i, 10), commentIds: idsFrom(i * 3, 3) }),
    );
    return authors.createMany(count, (i) => ({
      id: String(i + 1),
      name: `Author ${i}`,
      postIds: idsFrom(i * 10, 10),
    }));
  }
  return { posts, comments, post, seedAuthors };
}

export const workloads = {
  'seed flat'(_, scale = 1) {
    const { posts, post } = blog();
    return { run: async () => (await posts.createMany(5000 * scale, (i) => post(i))).at(-1).slug };
  },

  'seed related'(_, scale = 1) {
    const { seedAuthors } = blog();
    return { run: async () => [...(await seedAuthors(50 * scale)).at(-1).postIds] };
  },

  async lookups(_, scale = 1) {
    const { posts, comments, seedAuthors } = blog();
    await seedAuthors(30 * scale);
    return {
      run() {
        let words = 0;
        for (let i = 1; i <= 300 * scale; i++) {
          const id = String(i);
          words += posts.findFirst((query) => query.where({ id })).wordCount;
          words += comments.findMany((query) => query.where({ postId: id })).length;
          words += posts.findFirst((query) => query.where({ id })).wordCount;
        }
        return words;
      },
    };
  },
};
