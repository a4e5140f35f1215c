import { readFileSync } from 'node:fs';
import { UuidIdentityManager } from 'ember-cli-morgana';
import { plugInto } from 'ember-cli-morgana/plugin';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countRecords, exportData, readImport } from '../../../addon/plugins/inspector/transfer';
import { parse, stringify } from '../../../addon/persistence/format';
import { loadData } from '../../../addon/persistence/load-data';
import { blog } from '../plugins/inspector/blog.js';
import { testServer } from '../../node/support/setup.js';

// This file stands for what users have stored. Never edit it: add a sample of the next version.
const sample = readFileSync(new URL('version-1.json', import.meta.url), 'utf8');

const seeded = (options) => testServer({ ...blog, scenario: 'default', ...options });

function load(server, text) {
  const data = readImport(server, Buffer.from(text));
  loadData(server, data);
  return countRecords(data);
}

function edited(change) {
  const data = JSON.parse(sample);
  change(data, data.tables.posts.rows[0]);
  return JSON.stringify(data);
}

describe('the sample of version 1', () => {
  test('opens with its values, links, id counters and sequences', () => {
    const server = seeded();
    expect(load(server, sample)).toBe(3);
    expect(server.db.posts.find('2')).toEqual({
      id: '2',
      title: 'Café life',
      likes: 12.5,
      publishedAt: new Date('2024-02-29T10:30:00Z'),
      meta: {
        views: 9007199254740993n,
        score: NaN,
        never: new Date(NaN),
        imported: { $date: 'only text' },
      },
      authorId: '7',
    });
    expect(server.schema.comments.first().subject.author.name).toBe('Zoë Müller');
    expect(server.create('post').attrs).toMatchObject({ id: '5', title: 'Post 4' });
    expect(server.create('author').id).toBe('9');
  });

  test('is what an export of its data gives', () => {
    const server = seeded();
    load(server, sample);
    expect(JSON.parse(exportData(plugInto(server, 'test')).text)).toEqual(JSON.parse(sample));
  });

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['a byte-order mark', `\ufeff${sample}`],
    ['CRLF', sample.replaceAll('\n', '\r\n')],
    ['UTF-16 LE', utf16(`\ufeff${sample}`)],
    ['UTF-16 BE', utf16(`\ufeff${sample}`).swap16()],
    ['UTF-16 and no mark', utf16(sample)],
  ])('opens when saved with %s', (_, file) => {
    const server = seeded();
    load(server, file);
    expect(server.db.authors.find('7').name).toBe('Zoë Müller');
  });
});

describe('values', () => {
  test('come back as they were, whatever their keys look like', () => {
    const key = fc.constantFrom(
      '$',
      '$$',
      '$date',
      '$$date',
      '$bigint',
      '$number',
      '__proto__',
      'a',
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(fc.string(), fc.constantFrom(null, true, NaN, -Infinity, 0, 1.5, '2020-01-01')),
        fc.oneof(fc.date(), fc.bigInt()),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
      ),
    }));
    fc.assert(
      fc.property(value, (given) => void expect(parse(stringify(given))).toStrictEqual(given)),
      { seed: 7, numRuns: 500 },
    );
  });

  test('that JSON cannot hold are exported as their JSON, and named', () => {
    const server = seeded();
    const values = { file: new Blob(['x']), link: new URL('http://a.test/'), gone: undefined };
    server.db.authors.update('2', values);
    const { text, lossy } = exportData(plugInto(server, 'test'));
    expect(lossy).toEqual(['file', 'link']);
    load(server, text);
    expect(server.db.authors.find('2')).toMatchObject({ file: {}, link: 'http://a.test/' });
    expect(server.db.authors.find('2')).not.toHaveProperty('gone');
  });

  test('under the name __proto__ stay data', () => {
    const server = seeded();
    const table = '"__proto__": { "rows": [{ "id": "__proto__", "__proto__": { "admin": 1 } }] },';
    load(server, sample.replace('"tables": {', `$& ${table}`));
    const row = server.db.table('__proto__').find('__proto__');
    expect(Object.keys(row)).toEqual(['id', '__proto__']);
    expect(row.admin).toBeUndefined();
    expect(exportData(plugInto(server, 'test')).text.match(/__proto__/g)).toHaveLength(3);
  });

  test('keep the ids of another identity manager', () => {
    const options = { identityManagers: { application: UuidIdentityManager } };
    const [from, to] = [seeded(options), seeded(options)];
    load(to, exportData(plugInto(from, 'test')).text);
    expect(to.db.dump()).toEqual(from.db.dump());
  });
});

describe('other models', () => {
  test('a model that the file lacks is empty, and the keys into it are cleared', () => {
    const server = seeded();
    load(
      server,
      edited((data) => delete data.tables.posts),
    );
    expect(server.schema.posts.all().length).toBe(0);
    expect(server.schema.authors.first().postIds).toEqual([]);
    expect(server.schema.comments.first().subject).toBeNull();
  });

  test('a model that the app lacks stays as a table', () => {
    const server = testServer({ models: { comment: blog.models.comment } });
    load(server, sample);
    expect(server.schema.comments.first().subject).toBeNull();
    expect(server.db.posts.find('2').title).toBe('Café life');
  });

  test("an import's own tables go with the next import, and the app's stay", () => {
    const server = seeded({ fixtures: { flags: [] } });
    server.loadFixtures();
    const withTables = (more) => edited(({ tables }) => Object.assign(tables, more));
    const table = { rows: [{ id: '1' }] };
    load(server, withTables({ first: table, both: table, flags: table }));
    load(server, withTables({ both: { rows: [] } }));
    expect(Object.keys(server.db.dump()).sort().join()).toBe('authors,both,comments,flags,posts');
    expect(server.db.first).toBeUndefined();
  });
});

describe('links', () => {
  test('may leave out one side, as fixtures do', () => {
    const server = seeded();
    load(
      server,
      edited(({ tables }) => delete tables.authors.rows[0].postIds),
    );
    expect(server.schema.posts.first().author.id).toBe('7');
  });

  test('that the server itself holds one-sided come back from its export', () => {
    const [from, to] = [seeded(), seeded()];
    from.db.posts.update('1', { authorId: '2' });
    load(to, exportData(plugInto(from, 'test')).text);
    expect(to.db.dump()).toEqual(from.db.dump());
  });
});

describe('a bad import names the cause and changes nothing', () => {
  test.each(
    [
      ['', 'is empty'],
      [sample.slice(0, 200), 'not valid JSON'],
      ['null', 'lacks "format": "morgana"'],
      ['{ "posts": [] }', 'lacks "format": "morgana"'],
      [Buffer.from(sample, 'latin1'), 'not valid UTF-8 at line 6'],
      [edited((data) => (data.version = 2)), 'is version 2, and this release reads 1'],
      [edited((data) => (data.version = '1')), 'version must be 1, but is "1"'],
      [edited((data) => (data.tables = [])), 'tables must be an object'],
      [edited((data) => delete data.sequences), 'sequences must be an object, but is missing'],
      [edited((data) => (data.sequences.post = 'x')), 'sequences.post must be a whole number'],
      [edited(({ tables }) => (tables.posts = [])), 'tables.posts must be an object with "rows"'],
      [edited(({ tables }) => tables.posts.rows.push(null)), 'rows[1] must be an object'],
      [edited(({ tables }, post) => tables.posts.rows.push(post)), 'id "2" of an earlier row'],
      [edited(({ tables }) => (tables.posts.counters._nextId = 'x')), '_nextId must be a number'],
      [edited(({ tables }) => (tables.posts.counters.fetch = 1)), 'fetch is not a counter'],
      [edited((_, post) => (post.id = 2)), 'tables.posts.rows[0].id must be a string, but is 2'],
      [edited((_, post) => (post.publishedAt.$date = '01/02/2024')), 'publishedAt.$date must be'],
      [edited((_, post) => (post.publishedAt.$date = '2023-02-30')), 'publishedAt.$date must be'],
      [edited((_, post) => (post.publishedAt.zone = 'UTC')), 'must stand alone. Write $$date'],
      [edited((_, post) => (post.meta.views.$bigint = '1.5')), 'views.$bigint must be digits'],
      [edited((_, post) => (post.authorId = ['7'])), 'post.authorId takes one id, not ["7"]'],
      [edited((_, post) => (post.authorId = null)), 'but in posts "2", authorId is null'],
      [
        edited(({ tables }) => (tables.authors.rows[0].postIds = [])),
        'In posts "2": post.authorId holds "7", but in authors "7", postIds is []',
      ],
      [
        edited(({ tables }) => tables.authors.rows.push({ id: '8', postIds: ['2'] })),
        'In authors "8": author.postIds holds "2", but in posts "2", authorId is "7"',
      ],
      [
        edited(({ tables }, post) => {
          tables.extras = { rows: [] };
          post.authorId = '404';
        }),
        'In posts "2": post.authorId holds "404"',
      ],
    ].map(([file, cause]) => [cause, file]),
  )('%s', (cause, file) => {
    const server = seeded();
    const before = server.snapshot();
    expect(() => load(server, file)).toThrow(cause);
    expect(server.snapshot()).toEqual(before);
  });
});
