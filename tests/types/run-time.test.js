// The public types are laid over the engine's values. These tests hold the two together.
import { createRequire } from 'node:module';
import { pluralize, singularize } from 'inflected';
import { expect, onTestFinished, test } from 'vitest';
import { BUNDLER, createProject } from './support/project.js';

const morgana = createRequire(import.meta.url)('../../dist/index.cjs');

/** The names of the members that TypeScript gives each of these expressions. */
function declaredMembers(setUp, expressions) {
  const source = `import * as morgana from 'ember-cli-morgana';
    ${setUp}
    export default [${expressions.join(', ')}];`;
  const project = createProject().install().write({ 'members.ts': source });
  const program = project.program(BUNDLER);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(program.getRootFileNames()[0]);
  expect(program.getSemanticDiagnostics(file)).toEqual([]);

  const names = (node) => checker.getTypeAtLocation(node).getProperties();
  return file.statements.at(-1).expression.elements.map((node) =>
    names(node)
      .map(({ name }) => name)
      .filter((name) => !/^(~|__@)/.test(name)),
  );
}

function start(config) {
  const server = morgana.createServer({ environment: 'test', ...config });
  onTestFinished(() => server.shutdown());
  return server;
}

test('every member that the types declare exists', async () => {
  const server = start({
    models: {
      post: morgana.Model.extend({ parent: morgana.belongsTo('post', { inverse: null }) }),
    },
    factories: { post: morgana.Factory.extend({ title: 'Hi' }) },
    serializers: { application: morgana.JSONAPISerializer },
    scenarios: { empty() {} },
    scenario: 'empty',
  });
  let context;
  server.get('/posts', function () {
    context = this;
  });
  await server.handle(new Request('http://localhost/posts'));

  const values = {
    morgana,
    'morgana.Model': morgana.Model,
    'morgana.Factory': morgana.Factory,
    'new morgana.IdentityManager()': new morgana.IdentityManager(),
    'morgana.JSONAPISerializer.prototype': server.serializerOrRegistry.serializerFor('post'),
    server,
    'server.schema': server.schema,
    'server.schema.posts': server.schema.posts,
    'server.schema.posts.all()': server.schema.posts.all(),
    'server.db': server.db,
    'server.db.posts': server.db.posts,
    "server.db.table('posts')!": server.db.table('posts'),
    "server.create('post')": server.create('post'),
    context,
  };
  const declared = declaredMembers(
    `declare const context: morgana.HandlerContext;
    const server = morgana.createServer({
      models: { post: morgana.Model.extend({ parent: morgana.belongsTo('post') }) },
      factories: { post: morgana.Factory.extend({ title: 'Hi' }) },
    });`,
    Object.keys(values),
  );

  Object.entries(values).forEach(([expression, value], index) => {
    expect(declared[index], expression).not.toEqual([]);
    expect
      .soft(
        declared[index].filter((name) => !(name in value)),
        expression,
      )
      .toEqual([]);
  });
  expect(declared[0].toSorted()).toEqual(Object.keys(morgana).toSorted());
});

const WORDS =
  `address alias analysis archive axis basis blouse box buffalo bus cache campus category
  chief child church class cookie crisis data database datum day diagnosis dish drive equipment fish
  forum giraffe half hero house human index information knife leaf matrix media medium menu money
  mouse move movie news objective octopus ox person photo process quiz response safe salesperson scarf
  series settings sheep shoe size soliloquy species stadium status tax testis thesis tomato vertex virus
  wife wolf woman zombie blog-post userStatus user_information APIKey oauth2Token admin/sales-person
  price goldfish`.split(/\s+/);

test('tables have the names that the engine gives them', () => {
  const server = start({ models: Object.fromEntries(WORDS.map((word) => [word, morgana.Model])) });
  const models = WORDS.map((word) => `'${word}': morgana.Model`);
  const [tables] = declaredMembers('', [
    `morgana.createServer({ models: { ${models} } }).db.dump()`,
  ]);

  expect(tables.toSorted()).toEqual(Object.keys(server.db.dump()).toSorted());
});

test('a hasMany has the keys and helpers that the engine gives it', () => {
  const plurals = WORDS.filter((word) => /^\w+$/.test(word)).map((word) => pluralize(word));
  const names = [...new Map(plurals.map((name) => [singularize(name), name])).values()];
  const links = names.map((name) => [name, morgana.hasMany('item', { inverse: null })]);
  const server = start({
    models: { item: morgana.Model, owner: morgana.Model.extend(Object.fromEntries(links)) },
  });
  const owner = server.create('owner');
  const members = names.map((name) => `${name}: morgana.hasMany('item')`);
  const [declared] = declaredMembers('', [
    `morgana.createServer({ models: { owner: morgana.Model.extend({ ${members} }) } }).create('owner')`,
  ]);

  expect(declared).toEqual(expect.arrayContaining(owner.fks));
  expect(declared.filter((name) => !(name in owner))).toEqual([]);
});
