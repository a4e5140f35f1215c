// What an app can see of Mirage's fetch polyfill.
import * as morgana from 'ember-cli-morgana';
import { expect, onTestFinished, test } from 'vitest';

const TEXT = 'text/plain;charset=UTF-8';

const routesOf = (engine) =>
  function () {
    this.get('/lamp', () => new engine.Response(200, { 'X-Wick': '2', 'X-Oil': '1' }, { lit: 1 }));
    this.get('/dark', () => new engine.Response(204));
    this.get('/form', () => 'oil=olive+oil');
    for (const verb of ['get', 'post']) {
      this[verb]('/echo', (_, { url, requestHeaders, requestBody }) => ({
        url,
        headers: requestHeaders,
        body: requestBody?.constructor.name,
      }));
    }
  };

const echo = async (...args) => (await fetch(...args)).json();

const cases = {
  'a response has its fields as its own': {
    run: async () =>
      JSON.parse(JSON.stringify({ ...(await fetch('/lamp')), redirected: undefined })),
    expected: {
      type: 'default',
      status: 200,
      ok: true,
      statusText: 'OK',
      headers: { map: { 'x-wick': '2', 'x-oil': '1', 'content-type': 'application/json' } },
      url: '/lamp',
      bodyUsed: false,
      _bodyInit: '{"lit":1}',
      _bodyText: '{"lit":1}',
    },
  },
  'they can be assigned to, and the body is still read': {
    async run() {
      const response = Object.assign(await fetch('/lamp'), { status: 1, ok: false, body: 'mine' });
      return [response.status, response.ok, response.body, await response.json()];
    },
    expected: [1, false, 'mine', { lit: 1 }],
  },
  'an empty body is an empty text': {
    async run() {
      const response = await fetch('/dark');
      return [response.headers.get('content-type'), response._bodyText, await response.text()];
    },
    expected: [TEXT, '', ''],
  },
  'a body is read once, but can still be cloned': {
    async run() {
      const response = await fetch('/lamp');
      await response.text();
      const copy = response.clone();
      const again = await response.text().catch((error) => error.name);
      return [response.bodyUsed, again, copy.url, copy.headers.map['x-oil'], await copy.json()];
    },
    expected: [true, 'TypeError', '/lamp', '1', { lit: 1 }],
  },
  'any text is read as a form': {
    run: async () => [...(await (await fetch('/form')).formData())],
    expected: [['oil', 'olive oil']],
  },
  'headers keep their order, and live in their map': {
    async run() {
      const { headers } = await fetch('/lamp');
      headers.map.extra = 'a';
      headers.append('Extra', '灯');
      headers.delete('Content-Type');
      const visited = [];
      headers.forEach((value, name) => visited.push(`${name}=${value}`));
      return [visited, [...headers.keys()], headers instanceof Headers, [...new Headers(null)]];
    },
    expected: [['x-wick=2', 'x-oil=1', 'extra=a, 灯'], ['x-wick', 'x-oil', 'extra'], true, []],
  },
  'a Response takes any status with any body': {
    async run() {
      const made = [
        new Response('{}', { status: 204 }),
        new Response('', { status: 0, url: '/a' }),
      ];
      const copies = made.map((response) => response.clone());
      return [copies.map(({ status, ok, url }) => [status, ok, url]), await made[0].json()];
    },
    expected: [
      [
        [204, true, ''],
        [0, false, '/a'],
      ],
      {},
    ],
  },
  'a Response shows the body that it was given': {
    run() {
      const blob = new Blob(['a'], { type: 'image/png' });
      const response = new Response(blob);
      return [response._bodyBlob === blob, response.clone()._bodyInit === blob];
    },
    expected: [true, true],
  },
  'a Request keeps its URL, headers and body as they were given': {
    async run() {
      const request = new Request('/echo', { method: 'POST', headers: { Cookie: 'a' }, body: '1' });
      const copy = new Request(request.clone());
      request.headers.set('X-Late', 'b');
      return [copy.url, copy._bodyText, await copy.json(), await echo(request)];
    },
    expected: [
      '/echo',
      '1',
      1,
      {
        url: '/echo',
        headers: { cookie: 'a', 'content-type': TEXT, 'x-late': 'b' },
        body: 'String',
      },
    ],
  },
  "the handler of a Request runs at once, with the app's own body": {
    async run(server) {
      const body = new URLSearchParams('a=1');
      let seen;
      server.post('/at-once', (_, request) => ({ same: (seen = request.requestBody === body) }));
      const answer = fetch(new Request('/at-once', { method: 'POST', body }));
      return [seen, (await answer).status];
    },
    expected: [true, 201],
  },
  'blank options are ignored': {
    async run() {
      const options = { method: null, body: '', redirect: null };
      return [(await echo('/echo', options)).url, new Request('/echo', options).method];
    },
    expected: ['/echo', 'GET'],
  },
};

export function start(engine, options) {
  const routes = routesOf(engine);
  const server = engine.createServer({ environment: 'test', quirks: true, routes, ...options });
  onTestFinished(() => server.shutdown());
  return server;
}

export function testPolyfillCases(engine = morgana) {
  test.each(Object.entries(cases))('%s', async (_, { run, expected }) => {
    expect(await run(start(engine))).toEqual(expected);
  });
}
