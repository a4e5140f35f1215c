import { Model, Response } from 'ember-cli-morgana';
import { EventParser, formatEvent } from 'ember-cli-morgana/sockets/event-format';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError, PROPERTY_SEED, start } from '../server/support.js';
import { silenceErrors } from './support.js';

const open = (server, path, headers) =>
  server.handle(new Request(`http://localhost${path}`, { headers }));

/** The ids that a client gets on resuming. */
async function resume(server, channel, lastId, path = '/feed') {
  const response = await open(server, path, { 'Last-Event-ID': lastId });
  channel.streams.at(-1).close();
  return (await response.text()).match(/(?<=^id: ).*/gm) ?? [];
}

test('sends text, models and other data', async () => {
  const server = start({ models: { post: Model } });
  server.sse('/feed', (stream) => {
    stream.send({ data: 'a\r\nb' });
    stream.send({ event: 'post', id: 0, data: server.create('post') });
    stream.send({ event: 'ping' });
    stream.send({ retry: 10 });
    stream.close();
    stream.send({ data: 'late' });
  });
  expect((await (await open(server, '/feed')).text()).split('\n\n')).toEqual([
    'data: a\ndata: b',
    'event: post\nid: 0\ndata: {"post":{"id":"1"}}',
    'event: ping\ndata: ',
    'retry: 10',
    '',
  ]);
});

test('a client that resumes gets the broadcasts that it missed', async () => {
  const server = start();
  const channel = server.sse('/feed');
  for (const id of [1, undefined, 2, 3]) channel.broadcast({ id, data: 'x' });
  channel.broadcast({ id: 4, data: 'x' }, ({ request }) => request.queryParams.admin);
  expect(await resume(server, channel, '1')).toEqual(['2', '3']);
  expect(await resume(server, channel, '2', '/feed?admin=1')).toEqual(['3', '4']);
  expect(await resume(server, channel, 'unknown')).toEqual([]);
});

test("it resumes from a handler's id too, and gets nothing twice", async () => {
  const server = start();
  const channel = server.sse('/feed', (stream) =>
    stream.send({ id: stream.lastEventId ? 'b' : 'a', data: 'x' }),
  );
  await open(server, '/feed');
  channel.drop();
  for (const id of ['b', 'c']) channel.broadcast({ id, data: 'x' });
  expect(await resume(server, channel, 'a')).toEqual(['b', 'c']);
});

test('a drop breaks the body after what was sent, and a refusal is a network error', async () => {
  const server = start();
  const channel = server.sse('/feed', (stream) => stream.send({ data: 'last' }));
  const reader = (await open(server, '/feed')).body.getReader();
  expect(await channel.nextFrame()).toMatchObject({ from: 'server', data: 'last' });
  const first = await reader.read();
  channel.drop();
  expect(new TextDecoder().decode(first.value)).toBe('data: last\n\n');
  await expect(reader.read()).rejects.toThrow(TypeError);

  channel.refuseNext();
  await expect(open(server, '/feed')).rejects.toThrow(TypeError);
  expect((await open(server, '/feed')).status).toBe(200);
});

test('a stream is a request: middleware guards it, and the log has it', async () => {
  const server = start();
  server.middleware = [
    (_, request, next) => (request.queryParams.key ? next() : new Response(401)),
  ];
  const channel = server.sse('/feed');
  await open(server, '/feed');
  await open(server, '/feed?key=1');
  expect(server.requestsTo('get', '/feed').map(({ status }) => status)).toEqual([401, 200]);
  expect(channel.streams).toHaveLength(1);
});

test('a client that gives up before the response has come leaves no stream open', async () => {
  const server = start();
  const channel = server.sse('/feed');
  const controller = new AbortController();
  const response = server.handle(new Request('http://localhost/feed', controller));
  await channel.nextConnection();
  controller.abort();
  await expect(response).rejects.toThrow();
  await expect.poll(() => channel.streams.length).toBe(0);
});

test("a handler's error breaks its stream, and shutdown ends the others", async () => {
  const errors = silenceErrors();
  const server = start();
  server.sse('/broken', () => JSON.parse('{'));
  const channel = server.sse('/feed');
  await expect((await open(server, '/broken')).text()).rejects.toThrow();
  expect(errors).toHaveBeenCalledOnce();

  const response = await open(server, '/feed');
  const waiting = channel.nextFrame();
  server.shutdown();
  expect(await response.text()).toBe('');
  await expect(waiting).rejects.toThrow('before shutdown');
});

test.each([
  ['text', /an object such as/],
  [{ title: 'Hi' }, /no field "title"/],
  [{ event: 'a\ndata: forged' }, /one line/],
  [{ id: 'a\r' }, /one line/],
  [{ retry: -1 }, /whole number/],
])('refuses the event %j', (event, message) => {
  expectError(() => start().sse('/feed').broadcast(event), 'bad-frame', message);
});

test('what is written is read back, with any line ending and in any pieces', () => {
  const line = fc.string({ unit: fc.constantFrom(...'a :é') });
  const data = fc.array(line, { minLength: 1 }).map((lines) => lines.join('\n'));
  const event = fc.record({ event: line, id: line, data }, { requiredKeys: [] });
  const ending = fc.constantFrom('\n', '\r', '\r\n');
  const size = fc.integer({ min: 1, max: 9 });
  const property = fc.property(fc.array(event), ending, size, (events, ending, size) => {
    const text = `: comment\n${events.map(formatEvent).join('')}`.replaceAll('\n', ending);
    const parser = new EventParser();
    const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g'));
    expect(pieces.flatMap((piece) => parser.read(piece))).toEqual(events);
  });
  fc.assert(property, { seed: PROPERTY_SEED });
});
