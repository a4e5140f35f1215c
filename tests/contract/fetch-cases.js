// What fetch does against a real server. Each `run` uses nothing from outside itself, so that it
// can also be evaluated in a page. `base` is the absolute URL of /contract.

export const fetchCases = [
  {
    name: 'gives a native Response with a status, a URL and headers',
    expected: [true, 200, 'OK', true, false, '/json?a=1', 'application/json', 'très haute'],
    async run({ fetch, base }) {
      const response = await fetch(`${base}/json?a=1#part`);
      const { status, statusText, ok, redirected, url, headers } = response;
      return [
        response instanceof Response,
        status,
        statusText,
        ok,
        redirected,
        url.replace(base, ''),
        headers.get('content-type'),
        (await response.json()).tide,
      ];
    },
  },
  {
    name: 'resolves on error statuses',
    expected: [
      [404, 'Not Found', false],
      [422, 'Unprocessable Entity', false],
      [429, 'Too Many Requests', false],
      [503, 'Service Unavailable', false],
    ],
    run: ({ fetch, base }) =>
      Promise.all(
        [404, 422, 429, 503].map(async (code) => {
          const response = await fetch(`${base}/status?code=${code}`);
          await response.text();
          return [response.status, response.statusText, response.ok];
        }),
      ),
  },
  {
    name: 'has no body for 204 and HEAD',
    expected: [204, '', 200, 'application/json', ''],
    async run({ fetch, base }) {
      const empty = await fetch(`${base}/empty`);
      const head = await fetch(`${base}/json`, { method: 'HEAD' });
      const type = head.headers.get('content-type');
      return [empty.status, await empty.text(), head.status, type, await head.text()];
    },
  },
  {
    name: 'carries every method',
    expected: ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'],
    run: ({ fetch, base }) =>
      Promise.all(
        ['post', 'PUT', 'PATCH', 'delete', 'OPTIONS'].map(
          async (method) => (await (await fetch(`${base}/echo`, { method })).json()).method,
        ),
      ),
  },
  {
    name: 'takes a URL object and decodes its query',
    expected: { rule: 'a=b&c', name: 'é +' },
    async run({ fetch, base }) {
      const url = new URL(`${base}/query`);
      url.search = new URLSearchParams({ rule: 'a=b&c', name: 'é +' });
      return (await fetch(url)).json();
    },
  },
  {
    name: 'takes a Request, and an init that overrides it',
    expected: [
      { method: 'POST', type: 'application/json', token: 'a', body: '{"é":1}' },
      { method: 'PUT', type: 'text/plain;charset=UTF-8', token: 'b', body: 'other' },
    ],
    async run({ fetch, base }) {
      const headers = { 'Content-Type': 'application/json', 'X-Token': 'a' };
      const make = () => new Request(`${base}/echo`, { method: 'POST', headers, body: '{"é":1}' });
      const init = { method: 'PUT', headers: { 'X-Token': 'b' }, body: 'other' };
      return [await (await fetch(make())).json(), await (await fetch(make(), init)).json()];
    },
  },
  {
    name: 'takes headers as Headers, as pairs and as an object',
    expected: ['a', 'a, b', '7'],
    run: ({ fetch, base }) =>
      Promise.all(
        [
          new Headers({ 'X-Token': 'a' }),
          [
            ['X-Token', 'a'],
            ['x-token', 'b'],
          ],
          { 'X-TOKEN': 7 },
        ].map(async (headers) => (await (await fetch(`${base}/echo`, { headers })).json()).token),
      ),
  },
  {
    name: 'derives the Content-Type from the body',
    expected: [
      [null, ''],
      ['text/plain;charset=UTF-8', 'plain'],
      ['application/x-www-form-urlencoded;charset=UTF-8', 'a=1+2'],
      ['text/csv', 'a,b'],
      [null, 'hi'],
    ],
    run: ({ fetch, base }) =>
      Promise.all(
        [
          undefined,
          'plain',
          new URLSearchParams({ a: '1 2' }),
          new Blob(['a,b'], { type: 'text/csv' }),
          new Uint8Array([104, 105]),
        ].map(async (body) => {
          const echo = await (await fetch(`${base}/echo`, { method: 'POST', body })).json();
          return [echo.type, echo.body];
        }),
      ),
  },
  {
    name: 'uploads bytes unchanged',
    expected: Array(4).fill([0, 200, 255, 7]),
    async run({ fetch, base }) {
      const bytes = new Uint8Array([9, 0, 200, 255, 7]).subarray(1);
      const init = (body) => ({ method: 'POST', body });
      const responses = await Promise.all([
        fetch(`${base}/bytes`, init(bytes)),
        fetch(`${base}/bytes`, init(bytes.slice().buffer)),
        fetch(`${base}/bytes`, init(new Blob([bytes]))),
        fetch(new Request(`${base}/bytes`, init(bytes))),
      ]);
      return Promise.all(responses.map((response) => response.json()));
    },
  },
  {
    name: 'uploads a multipart form',
    expected: Array(2).fill({
      type: 'multipart/form-data',
      fields: [
        ['name', 'été'],
        ['chart', 'bay.txt: deep'],
      ],
    }),
    async run({ fetch, base }) {
      const body = new FormData();
      body.append('name', 'été');
      body.append('chart', new Blob(['deep']), 'bay.txt');
      const init = { method: 'POST', body };
      return [
        await (await fetch(`${base}/form`, init)).json(),
        await (await fetch(new Request(`${base}/form`, init))).json(),
      ];
    },
  },
  {
    name: 'downloads bytes unchanged',
    expected: [[0, 200, 255, 7], 4, 'application/octet-stream'],
    async run({ fetch, base }) {
      const buffer = await (await fetch(`${base}/binary`)).arrayBuffer();
      const blob = await (await fetch(`${base}/binary`)).blob();
      return [[...new Uint8Array(buffer)], blob.size, blob.type];
    },
  },
  {
    name: 'reads any body as a stream',
    expected: ['flot ⚓', 'ebb and flow'],
    run: ({ fetch, base }) =>
      Promise.all(
        ['text', 'stream'].map(async (name) => {
          const { body } = await fetch(`${base}/${name}`);
          const reader = body.pipeThrough(new TextDecoderStream()).getReader();
          let text = '';
          for (let part; !(part = await reader.read()).done;) text += part.value;
          return text;
        }),
      ),
  },
  {
    name: 'delivers a stream before it ends, and an abort stops it',
    expected: ['first', 'AbortError'],
    async run({ fetch, base }) {
      const controller = new AbortController();
      const { body } = await fetch(`${base}/endless`, { signal: controller.signal });
      const reader = body.getReader();
      const first = new TextDecoder().decode((await reader.read()).value);
      controller.abort();
      return [first, await reader.read().catch((error) => error.name)];
    },
  },
  {
    name: 'clones a response, and reads each body once',
    expected: ['/text', 'flot ⚓', 'flot ⚓', true, 'TypeError'],
    async run({ fetch, base }) {
      const response = await fetch(`${base}/text`, { signal: new AbortController().signal });
      const copy = response.clone();
      return [
        copy.url.replace(base, ''),
        await copy.text(),
        await response.text(),
        response.bodyUsed,
        await response.text().catch((error) => error.name),
      ];
    },
  },
  {
    name: 'reads a long body in every way, once',
    expected: [10_000, 40_001, 50_001, 50_001, 10_000, true, 'TypeError', 'TypeError', 10_000],
    async run({ fetch, base }) {
      const get = (init) => fetch(`${base}/long`, init);
      const nameOf = (error) => error.name;
      const [read, locked] = [await get(), await get()];
      const copy = read.clone();
      const reader = locked.body.getReader();
      const results = [
        (await read.json()).length,
        (await (await get()).text()).length,
        (await (await get()).arrayBuffer()).byteLength,
        (await (await get()).blob()).size,
        (await copy.json()).length,
        read.bodyUsed,
        await read.text().catch(nameOf),
        await locked.json().catch(nameOf),
        (await (await get({ signal: new AbortController().signal })).json()).length,
      ];
      await reader.cancel();
      return results;
    },
  },
  {
    name: 'rejects with the reason of an abort, before or after sending',
    expected: ['AbortError', 'AbortError', 'own reason', 'TimeoutError'],
    run({ fetch, base }) {
      const outcome = (signal) =>
        fetch(`${base}/never`, { signal }).catch((error) =>
          error.name === 'Error' ? error.message : error.name,
        );
      const [plain, reasoned] = [new AbortController(), new AbortController()];
      const signals = [AbortSignal.abort(), plain.signal, reasoned.signal, AbortSignal.timeout(20)];
      const outcomes = signals.map(outcome);
      plain.abort();
      reasoned.abort(new Error('own reason'));
      return Promise.all(outcomes);
    },
  },
  {
    name: 'rejects with a TypeError when the connection breaks',
    expected: 'TypeError',
    run: ({ fetch, base }) => fetch(`${base}/broken`).catch((error) => error.name),
  },
  {
    name: 'rejects what fetch refuses to send',
    expected: ['TypeError', 'TypeError', 'TypeError'],
    run: ({ fetch, base }) =>
      Promise.all(
        [{ body: 'on a GET' }, { headers: { 'bad name': 'a' } }, { headers: { a: 'b\nc' } }].map(
          (init) => fetch(`${base}/echo`, init).catch((error) => error.name),
        ),
      ),
  },
  {
    name: 'keeps overlapping requests apart',
    expected: Array.from({ length: 20 }, (_, index) => String(index)),
    run: ({ fetch, base }) =>
      Promise.all(
        Array.from({ length: 20 }, async (_, index) => {
          const response = await fetch(`${base}/echo`, { method: 'POST', body: String(index) });
          return (await response.json()).body;
        }),
      ),
  },
];
