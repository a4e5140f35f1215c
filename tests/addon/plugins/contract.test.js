import { once } from 'node:events';
import * as morgana from 'ember-cli-morgana';
import { mockActionCable, mockPhoenix } from 'ember-cli-morgana/channels';
import { mockGraphQL } from 'ember-cli-morgana/graphql';
import { listen } from 'ember-cli-morgana/node';
import { checkContract, mockOpenApi } from 'ember-cli-morgana/openapi';
import { mockHar, mockPostman } from 'ember-cli-morgana/recordings';
import { describe } from 'vitest';
import WebSocket from 'ws';
import { pluginCases } from '../../contract/plugin-cases.js';

const content = { 'application/json': { schema: { type: 'array', items: { type: 'string' } } } };
const document = {
  openapi: '3.0.0',
  info: { title: 'Tides', version: '1' },
  paths: { '/tides': { get: { responses: { 200: { description: '', content } } } } },
};
const har = {
  log: {
    entries: [
      {
        request: { method: 'GET', url: 'http://localhost/tides', headers: [] },
        response: { status: 200, headers: [], content: { text: '[]' } },
      },
    ],
  },
};
const tides = { method: 'GET', url: 'http://localhost/tides' };
const collection = {
  info: { name: 'Tides' },
  item: [{ request: tides, response: [{ originalRequest: tides, code: 200, body: '[]' }] }],
};
const schema =
  'type Tide { id: ID! } type Query { tides: [Tide!]! } type Subscription { tideAdded: Tide }';

const opens = (path, protocol) => async (server) => {
  const listener = await listen(server, { port: 0 }).catch(() => undefined);
  if (!listener) return false;
  const socket = new WebSocket(listener.url.replace(/^http/, 'ws') + path, protocol);
  const isOpen = await once(socket, 'open').then(Boolean, () => false);
  socket.terminate();
  await listener.close();
  return isOpen;
};

async function findsViolation(server) {
  await server.handle(new Request('http://localhost/ebbs')).catch(() => {});
  const violations = server.requests.pop()?.violations;
  return violations !== undefined;
}

describe.each([
  ['OpenAPI', { add: (server) => mockOpenApi(server, document), request: { path: '/tides' } }],
  ['HAR', { add: (server) => mockHar(server, har), request: { path: '/tides' } }],
  ['Postman', { add: (server) => mockPostman(server, collection), request: { path: '/tides' } }],
  [
    'GraphQL',
    {
      add: (server) => mockGraphQL(server, { schema }),
      request: { method: 'POST', path: '/graphql', body: { query: '{ tides { id } }' } },
    },
  ],
  [
    'GraphQL subscriptions',
    {
      add: (server) => mockGraphQL(server, { schema }),
      isActive: opens('/graphql', 'graphql-transport-ws'),
    },
  ],
  ['ActionCable', { add: mockActionCable, isActive: opens('/cable', 'actioncable-v1-json') }],
  ['Phoenix', { add: mockPhoenix, isActive: opens('/socket/websocket') }],
  [
    'The contract check',
    {
      add: (server) => checkContract(server, document, { onViolation() {} }),
      isActive: findsViolation,
    },
  ],
])('%s', (_, plugin) => pluginCases({ engine: () => morgana, ...plugin }));
