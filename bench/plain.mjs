// Each workload in plain JavaScript that was written for it alone: the least that its result costs.
// Requests still make a native Response and wait for the next task, as any mock of fetch must.

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

const channel = new MessageChannel();

async function respond(data, status = 200) {
  await new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
  const headers = { 'Content-Type': 'application/json' };
  return new Response(data && JSON.stringify(data), { status, headers });
}

function blog() {
  const db = { authors: new Map(), posts: new Map(), comments: new Map() };
  function insert(table, build) {
    const row = build(table.size);
    row.id = String(table.size + 1);
    table.set(row.id, row);
    return row;
  }

  const addAuthor = () => insert(db.authors, (i) => ({ postIds: [], name: `Author ${i}` }));

  function addPost(author) {
    const post = insert(db.posts, (i) => ({
      authorId: author?.id ?? null,
      commentIds: [],
      title: `Post ${i}`,
      slug: `Post ${i}`.toLowerCase().replace(' ', '-'),
      wordCount: 100 + (i % 900),
      isDraft: i % 5 === 0,
      language: 'en',
    }));
    author?.postIds.push(post.id);
    return post;
  }

  function addComment(post) {
    const comment = insert(db.comments, (i) => ({ postId: post.id, body: `Comment ${i}` }));
    post.commentIds.push(comment.id);
  }

  function addProlificAuthor() {
    const author = addAuthor();
    for (const post of times(10, () => addPost(author))) times(3, () => addComment(post));
    return author;
  }

  return { ...db, addAuthor, addPost, addProlificAuthor };
}

function seededBlog(authors) {
  const db = blog();
  times(authors, db.addProlificAuthor);
  return db;
}

function jsonApiDocument({ authors, posts, comments }) {
  const included = { authors: new Map(), comments: new Map() };
  const include = (type, id, attributes) => {
    included[type].set(id, { type, id, attributes });
    return { type, id };
  };
  const data = Array.from(posts.values(), (post) => {
    const { id, title, slug, wordCount, isDraft, language, authorId, commentIds } = post;
    const includeComment = (each) => include('comments', each, { body: comments.get(each).body });
    return {
      type: 'posts',
      id,
      attributes: { title, slug, 'word-count': wordCount, 'is-draft': isDraft, language },
      relationships: {
        author: { data: include('authors', authorId, { name: authors.get(authorId).name }) },
        comments: { data: commentIds.map(includeComment) },
      },
    };
  });
  return { data, included: [...included.authors.values(), ...included.comments.values()] };
}

function restDocument({ authors, posts, comments }) {
  return {
    posts: Array.from(posts.values(), (post) => {
      const { id, title, slug, wordCount, isDraft, language, authorId, commentIds } = post;
      const links = { author: authorId, comments: commentIds };
      return { id, title, slug, wordCount, isDraft, language, ...links };
    }),
    authors: Array.from(authors.values(), ({ id, name, postIds }) => ({
      id,
      name,
      posts: postIds,
    })),
    comments: Array.from(comments.values(), ({ id, body, postId }) => ({ id, body, post: postId })),
  };
}

const serving = (toDocument) => () => {
  const db = seededBlog(30);
  return { run: async () => (await respond(toDocument(db))).text(), parse: JSON.parse };
};

export const workloads = {
  boot() {
    const letters = (i) => String.fromCharCode(97 + (i % 26), 97 + Math.floor(i / 26));
    const names = times(60, (i) => `kind${letters(i)}t`);
    const verbs = ['GET', 'GET :id', 'POST', 'PUT :id', 'PATCH :id', 'DELETE :id'];
    return {
      async run() {
        let body;
        for (let i = 0; i < 20; i++) {
          const routes = new Map();
          for (const name of names) {
            const rows = new Map();
            for (const verb of verbs) routes.set(`${verb} ${name}`, rows);
          }
          const rows = routes.get(`GET :id ${names[i]}`);
          rows.set('1', { label: '#0', id: '1' });
          body = await (await respond({ [names[i]]: rows.get('1') })).text();
        }
        return JSON.parse(body);
      },
    };
  },

  'seed flat'() {
    const db = blog();
    return { run: () => times(5000, () => db.addPost()).at(-1).slug };
  },

  'seed related'() {
    const db = blog();
    return { run: () => times(50, db.addProlificAuthor).at(-1).postIds };
  },

  'one parent, many children'() {
    const db = blog();
    const author = db.addAuthor();
    return {
      run() {
        times(200, () => db.addPost(author));
        return author.postIds.map((id) => db.posts.get(id)).length;
      },
    };
  },

  lookups() {
    const { posts, comments } = seededBlog(30);
    return {
      run() {
        const byPost = Map.groupBy(comments.values(), ({ postId }) => postId);
        let words = 0;
        for (let i = 1; i <= 300; i++) {
          words += posts.get(String(i)).wordCount;
          words += byPost.get(String(i)).length;
          words += { ...posts.get(String(i)) }.wordCount;
        }
        return words;
      },
    };
  },

  'JSON:API include': serving(jsonApiDocument),

  'REST sideload': serving(restDocument),

  'CRUD round trips'() {
    const posts = new Map();
    const save = (id, body) => {
      posts.set(id, { ...posts.get(id), ...JSON.parse(body).post, id, comments: [] });
      return respond({ post: posts.get(id) });
    };
    const bodyWith = (title) => JSON.stringify({ post: { title } });
    return {
      async run() {
        let last;
        for (let i = 0; i < 100; i++) {
          const { post } = await (await save(String(i + 1), bodyWith(`New ${i}`))).json();
          await save(post.id, bodyWith(`Edited ${i}`));
          last = await (await respond({ post: posts.get(post.id) })).text();
          posts.delete(post.id);
          await respond(null, 204);
        }
        return [JSON.parse(last), posts.size];
      },
    };
  },

  destroy() {
    const { posts, comments } = seededBlog(10);
    return {
      run() {
        for (const { id, postId } of comments.values()) {
          const post = posts.get(postId);
          post.commentIds = post.commentIds.filter((other) => other !== id);
          comments.delete(id);
        }
        return [...posts.values()].filter((post) => post.commentIds.length === 0).length;
      },
    };
  },
};
