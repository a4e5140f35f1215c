// One back end, served both by a real HTTP server and by the mock. An endpoint takes
// { method, query, header(name), body: Response } and gives [status, headers, body].

const json = (value, status = 200) => [
  status,
  { 'Content-Type': 'application/json' },
  JSON.stringify(value),
];

const typed = (type, body) => () => [200, { 'Content-Type': type }, body];

async function describeField([name, value]) {
  return [name, typeof value === 'string' ? value : `${value.name}: ${await value.text()}`];
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

export const endpoints = {
  json: () => json({ tide: 'très haute' }),
  long: () => json(Array(10_000).fill('é')),
  text: typed('text/plain; charset=utf-8', 'flot ⚓'),
  latin1: typed('text/plain; charset=iso-8859-1', new Uint8Array([0x63, 0x61, 0x66, 0xe9])),
  binary: typed('application/octet-stream', new Uint8Array([0, 200, 255, 7])),
  xml: typed('application/xml', '<port><name>Brest</name></port>'),
  html: typed('text/html', '<title>Brest</title>'),
  'not-json': typed('application/json', '{ broken'),
  empty: () => [204, {}, undefined],
  status: ({ query }) => json({ failed: true }, Number(query.code)),
  headers: () => [200, { 'Content-Type': 'text/plain', 'X-Zone': 'b', 'X-Berth': 'a' }, 'ok'],
  query: ({ query }) => json(query),
  async echo({ method, header, body }) {
    return json({
      method,
      type: header('content-type') ?? null,
      token: header('x-token') ?? null,
      body: await body.text(),
    });
  },
  bytes: async ({ body }) => json([...new Uint8Array(await body.arrayBuffer())]),
  async form({ header, body }) {
    const fields = await Promise.all([...(await body.formData())].map(describeField));
    return json({ type: header('content-type').split(';')[0], fields });
  },
  stream() {
    const chunks = ['ebb', ' and ', 'flow'].map((text) => new TextEncoder().encode(text));
    const pull = (controller) =>
      chunks.length ? controller.enqueue(chunks.shift()) : controller.close();
    return [200, { 'Content-Type': 'text/plain' }, new ReadableStream({ pull })];
  },
  endless() {
    const start = (controller) => controller.enqueue(new TextEncoder().encode('first'));
    return [200, { 'Content-Type': 'text/event-stream' }, new ReadableStream({ start })];
  },
  never: () => new Promise(() => {}),
};

/** The endpoint whose connection breaks. */
export const BROKEN = 'broken';
