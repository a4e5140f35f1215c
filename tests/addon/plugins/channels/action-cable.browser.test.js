// First, so that the client keeps the browser's own WebSocket and has to be taken over.
import { adapters, createConsumer } from '@rails/actioncable';
import { Model } from 'ember-cli-morgana';
import { mockActionCable } from 'ember-cli-morgana/channels';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { boot } from '../../transports/support.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function connect(url = '/cable') {
  const consumer = createConsumer(url);
  onTestFinished(() => consumer.disconnect());
  return consumer;
}

/** A subscription whose callbacks write to its `heard`. */
function subscribe(consumer, params) {
  const heard = [];
  return consumer.subscriptions.create(params, {
    heard,
    connected: () => heard.push('connected'),
    rejected: () => heard.push('rejected'),
    disconnected: ({ willAttemptReconnect }) => heard.push({ willAttemptReconnect }),
    received: (data) => heard.push(data),
  });
}

const hears = ({ heard }, expected) => expect.poll(() => heard, { interval: 5 }).toEqual(expected);

test('serves a client that was imported before Morgana, whatever the namespace', async () => {
  expect(adapters.WebSocket).not.toBe(WebSocket);
  const server = boot(undefined, { namespace: 'api', models: { post: Model } });
  const cable = mockActionCable(server);
  server.onChange('post', ({ record }) => cable.broadcast('PostsChannel', record));
  const posts = subscribe(connect(), 'PostsChannel');
  await hears(posts, ['connected']);
  server.create('post', { title: 'Live' });
  await hears(posts, ['connected', { post: { id: '1', title: 'Live' } }]);
  expect(server.namespace).toBe('api');
});

test('runs hooks and actions, and keeps streams apart', async () => {
  const unsubscribed = vi.fn();
  const cable = mockActionCable(boot(), {
    channels: {
      ChatChannel: {
        subscribed: (each) => each.params.room !== 'secret' && each.streamFrom(each.params.room),
        unsubscribed,
        actions: {
          speak: ({ params }, { text }) => cable.broadcast(params.room, { text }),
          receive: (subscription, data) => subscription.transmit({ echo: data }),
        },
      },
    },
  });
  const consumer = connect();
  const [a, b, secret] = ['a', 'b', 'secret'].map((room) =>
    subscribe(consumer, { channel: 'ChatChannel', room }),
  );
  await hears(secret, ['rejected']);
  a.perform('constructor');
  a.perform('speak', { text: 'Hi' });
  b.send({ n: 1 });
  await hears(b, ['connected', { echo: { n: 1 } }]);
  await hears(a, ['connected', { text: 'Hi' }]);

  a.unsubscribe();
  await cable.channel.nextFrame({ match: 'unsubscribe' });
  expect(cable.subscriptions.map(({ params }) => params.room)).toEqual(['b']);
  cable.channel.drop();
  expect(unsubscribed.mock.calls.map(([{ params }]) => params.room)).toEqual(['a', 'b']);
});

test('rejects an unknown channel, and names the one that was meant', async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  mockActionCable(boot(), { channels: { ChatChannel: {} } });
  await hears(subscribe(connect(), 'ChatChanel'), ['rejected']);
  expect(errors.mock.calls[0].at(-1).message).toContain('Did you mean "ChatChannel"?');
});

test('turns a client away for good', async () => {
  mockActionCable(boot(), { connect: ({ queryParams }) => queryParams.token === 'good' });
  await hears(subscribe(connect('/cable?token=bad'), 'A'), [{ willAttemptReconnect: false }]);
  await hears(subscribe(connect('/cable?token=good'), 'A'), ['connected']);
});

test('pings keep the client connected, it returns after a disconnect, and no timer is left', async () => {
  vi.useFakeTimers();
  const server = boot();
  const cable = mockActionCable(server);
  const consumer = connect();
  subscribe(consumer, 'A');
  const confirmed = () => cable.channel.nextFrame({ from: 'server', match: 'confirm' });
  const pass = async (seconds) => {
    for (let second = 0; second < seconds; second++) {
      vi.advanceTimersByTime(1000);
      while (server._pipeline.pending > 0) await scheduler.postTask(() => {});
    }
  };
  await confirmed();
  await pass(40);
  expect(cable.channel.connections).toHaveLength(1);

  cable.disconnect();
  await pass(40);
  await confirmed();
  expect(cable.channel.connections.map(({ state }) => state)).toEqual(['closed', 'open']);

  consumer.connection.monitor.stop();
  server.shutdown();
  expect(vi.getTimerCount()).toBe(0);
});

test('names a misspelt option or hook', () => {
  const server = boot();
  expect(() => mockActionCable(server, { pth: '/a' })).toThrow('Did you mean "path"?');
  expect(() => mockActionCable(server, { channels: { A: { speak() {} } } })).toThrow('"actions"');
  expect(() => mockActionCable({})).toThrow('needs the server');
});
