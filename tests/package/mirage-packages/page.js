// Uses each package as its README does. Every function gives what the page received.
import { createRouteHandler, mirageMiddleware } from '@graphql-mocks/mirage';
import { createGraphQLHandler } from '@miragejs/graphql';
import MirageMswServer from 'mirage-msw';
import { belongsTo, createServer, hasMany, Model, Response, RestSerializer } from 'miragejs';

const SCHEMA = `
  interface Named { name: String }
  type SailingShip implements Named { id: ID!, name: String, crew: [Sailor!]! }
  type Sailor implements Named { id: ID!, name: String, ship: SailingShip }
  type Flag { id: ID!, bearer: Named }
  input SailorInput { name: String }
  type Query { sailingShips: [SailingShip!]!, sailor(id: ID!): Sailor, flags: [Flag!]! }
  type Mutation { createSailor(input: SailorInput!): Sailor, deleteSailor(id: ID!): Sailor }`;

async function post(url, json) {
  const headers = { 'Content-Type': 'application/json' };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(json) })).json();
}

const ask = (query, variables) => post('/graphql', { query, variables });

const models = {
  sailingShip: Model.extend({ crew: hasMany('sailor') }),
  sailor: Model.extend({ ship: belongsTo('sailing-ship') }),
};

function launch(server) {
  const crew = [server.create('sailor', { name: 'Deckhand' })];
  return server.create('sailing-ship', { name: 'Tern', crew });
}

const FLEET = '{ sailingShips { name crew { name ship { id } } } }';

globalThis.packages = {
  async miragejsGraphql() {
    const server = createServer({
      environment: 'test',
      routes() {
        this.post('/graphql', createGraphQLHandler(SCHEMA, this.schema));
      },
    });
    server.create('flag', { bearer: launch(server) });
    const create = 'mutation ($input: SailorInput!) { createSailor(input: $input) { id } }';
    return [
      await ask(FLEET),
      await ask('{ flags { bearer { __typename name } } }'),
      await ask(create, { input: { name: 'Cook' } }),
      await ask('mutation ($id: ID!) { deleteSailor(id: $id) { name } }', { id: '2' }),
      await ask('{ sailor(id: 2) { name } }'),
    ];
  },

  async graphqlMocks() {
    const server = createServer({ environment: 'test', models });
    const dependencies = { graphqlSchema: SCHEMA, mirageServer: server };
    server.post(
      '/graphql',
      createRouteHandler({ middlewares: [mirageMiddleware()], dependencies }),
    );
    launch(server);
    return ask(FLEET);
  },

  async mirageMsw() {
    // The interceptor has no way to tell that its worker is ready, but `start` can be watched.
    const interceptor = new MirageMswServer();
    const start = interceptor.start.bind(interceptor);
    let started;
    interceptor.start = () => (started = start());

    const server = createServer({
      interceptor,
      environment: 'test',
      models,
      serializers: { application: RestSerializer },
      routes() {
        this.namespace = 'api';
        this.resource('sailors');
        this.get('/storm', () => new Response(503, {}, { wind: 11 }));
      },
    });
    await started;
    launch(server);
    const storm = await fetch('/api/storm');
    return [
      await post('/api/sailors', { sailor: { name: 'Cook', ship: '1' } }),
      await (await fetch('/api/sailors/1')).json(),
      [storm.status, await storm.json()],
    ];
  },
};
