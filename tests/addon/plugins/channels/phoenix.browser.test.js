import { Model, Response } from 'ember-cli-morgana';
import { mockPhoenix } from 'ember-cli-morgana/channels';
import { Socket } from 'phoenix';
import { expect, onTestFinished, test, vi } from 'vitest';
import { boot } from '../../transports/support.js';

function connect(options, path = '/socket') {
  const socket = new Socket(path, {
    reconnectAfterMs: () => 1,
    rejoinAfterMs: () => 1,
    ...options,
  });
  socket.connect();
  onTestFinished(() => socket.disconnect());
  return socket;
}

const replyTo = (push) =>
  new Promise((resolve) => {
    for (const status of ['ok', 'error']) push.receive(status, (reply) => resolve([status, reply]));
  });

const next = (channel, event) => new Promise((resolve) => channel.on(event, resolve));

test('joins, pushes, broadcasts and leaves', async () => {
  const server = boot(undefined, { namespace: 'api', models: { post: Model } });
  const leave = vi.fn();
  const phoenix = mockPhoenix(server, {
    channels: {
      'room:*': {
        join: ({ topic }, { name }) => name !== 'Eve' && { topic },
        leave,
        events: {
          write: (_, attrs) =>
            attrs.title ? server.create('post', attrs) : new Response(422, {}, { title: 'blank' }),
        },
      },
    },
  });
  server.onChange('post', ({ type, record }) => phoenix.broadcast('room:1', type, record));
  const socket = connect();
  const join = (topic, params) => {
    const channel = socket.channel(topic, params);
    return replyTo(channel.join()).finally(() => channel.leave());
  };
  expect(await join('hall')).toEqual(['error', { reason: 'unmatched topic' }]);
  expect(await join('room:2', { name: 'Eve' })).toEqual(['error', { reason: 'unauthorized' }]);

  const room = socket.channel('room:1');
  expect(await replyTo(room.join())).toEqual(['ok', { topic: 'room:1' }]);
  const created = next(room, 'created');
  const post = { post: { id: '1', title: 'Hi' } };
  expect(await replyTo(room.push('write', { title: 'Hi' }))).toEqual(['ok', post]);
  expect(await created).toEqual(post);
  expect(await replyTo(room.push('write', {}))).toEqual(['error', { title: 'blank' }]);
  expect(await replyTo(room.push('typing', {}))).toEqual(['ok', {}]);

  room.leave();
  await expect.poll(() => leave).toHaveBeenCalledOnce();
  expect(phoenix.subscriptions).toEqual([]);
});

test('answers heartbeats, and the client joins again after a drop and a refusal', async () => {
  const phoenix = mockPhoenix(boot(), { path: '/live' });
  const socket = connect({ heartbeatIntervalMs: 100, authToken: 'secret' }, '/live');
  await replyTo(socket.channel('room').join());
  // The client sends a heartbeat only once the last was answered.
  await phoenix.channel.nextFrame({ match: 'heartbeat' });
  await phoenix.channel.nextFrame({ match: 'heartbeat' });
  await phoenix.channel.nextFrame({ match: 'phx_join' });

  phoenix.channel.refuseNext();
  phoenix.channel.drop();
  await phoenix.channel.nextFrame({ match: 'phx_join' });
  const states = phoenix.channel.connections.map(({ state }) => state);
  expect(states).toEqual(['dropped', 'refused', 'open']);
  expect(phoenix.subscriptions).toHaveLength(1);
});

test('carries bytes both ways', async () => {
  const flip = (subscription, bytes) => {
    subscription.push('got', bytes);
    return new Uint8Array(bytes).toReversed();
  };
  mockPhoenix(boot(), { channels: { files: { events: { flip } } } });
  const files = connect().channel('files');
  await replyTo(files.join());
  const got = next(files, 'got');
  const [, flipped] = await replyTo(files.push('flip', Uint8Array.of(1, 2, 3).buffer));
  expect([...new Uint8Array(flipped), ...new Uint8Array(await got)]).toEqual([3, 2, 1, 1, 2, 3]);
});

test('speaks version 1 to a client that asks for it', async () => {
  mockPhoenix(boot());
  const socket = connect({
    vsn: '1.0.0',
    encode: (message, done) => done(JSON.stringify(message)),
    decode: (text, done) => done(JSON.parse(text)),
  });
  expect(await replyTo(socket.channel('room').join())).toEqual(['ok', {}]);
});

test('a handler that throws crashes its channel, which the client joins again', async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => errors.mockRestore());
  const join = vi.fn();
  mockPhoenix(boot(), { channels: { room: { join, events: { boom: () => JSON.parse('{') } } } });
  const room = connect().channel('room');
  await replyTo(room.join());
  room.push('boom', {});
  await expect.poll(() => join).toHaveBeenCalledTimes(2);
  expect(errors).toHaveBeenCalledOnce();
});

test('connect sees the params, and can refuse', async () => {
  mockPhoenix(boot(), { connect: ({ queryParams }) => queryParams.token === 'good' });
  const outcome = (token) => {
    const socket = connect({ params: { token }, reconnectAfterMs: () => 60_000 });
    return new Promise((resolve) => {
      socket.onOpen(() => resolve('open'));
      socket.onError(() => resolve('error'));
    });
  };
  expect([await outcome('bad'), await outcome('good')]).toEqual(['error', 'open']);
});
