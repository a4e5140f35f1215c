// One back end, served both by a real HTTP server and by the mock. An endpoint takes
// { method, query, header(name), body: Response } and gives [status, headers, body, statusText],
// or DROP to break the connection.

const json = (value, status = 200) => [
  status,
  { 'Content-Type': 'application/json' },
  JSON.stringify(value),
];

const typed = (type, body) => () => [200, { 'Content-Type': type }, body];

async function describeField([name, value]) {
  return [name, typeof value === 'string' ? value : `${value.name}: ${await value.text()}`];
}

const encode = (text) => new TextEncoder().encode(text);

const events = (source) => [
  200,
  { 'Content-Type': 'text/event-stream' },
  new ReadableStream(source),
];

/** The ids of the streams whose client has left. */
const cancelled = new Set();

export const DROP = Symbol('drop');

/** The endpoint that the mock defines for GET alone. */
export const GET_ONLY = 'get-only';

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
    const chunks = ['ebb', ' and ', 'flow'].map(encode);
    const pull = (controller) =>
      chunks.length ? controller.enqueue(chunks.shift()) : controller.close();
    return [200, { 'Content-Type': 'text/plain' }, new ReadableStream({ pull })];
  },
  endless: ({ query }) =>
    events({
      start: (controller) => controller.enqueue(encode('first')),
      cancel: () => void cancelled.add(query.id),
    }),
  cancelled: ({ query }) => json(cancelled.has(query.id)),
  silent: () => events({}),
  'text-stream': () =>
    events({
      start(controller) {
        controller.enqueue('flot ⚓');
        controller.close();
      },
    }),
  'breaks-off': () =>
    events({
      start(controller) {
        controller.enqueue(encode('first'));
        setTimeout(() => controller.error(new Error('The source broke off.')), 10);
      },
    }),
  dropped: () => DROP,
  [GET_ONLY]: typed('text/plain; charset=utf-8', 'flot ⚓'),
  sized: () => [200, { 'Content-Length': '4096' }, undefined],
  repeated: () => [200, { 'X-Zone': ['north', 'south'] }, 'ok'],
  'own-status-text': () => [410, {}, 'gone', 'Gone Fishing'],
  redirect: ({ query }) => [Number(query.code), { Location: query.to }, 'moved'],
  hops: ({ query: { left } }) =>
    left > 0 ? [302, { Location: `hops?left=${left - 1}` }, 'moved'] : json('arrived'),
  never: () => new Promise(() => {}),
};

/** The endpoint whose connection breaks. */
export const BROKEN = 'broken';
