import type { Frame, Socket, StreamChannel } from 'ember-cli-morgana';
import { mockActionCable, mockPhoenix } from 'ember-cli-morgana/channels';
import { expectTypeOf } from 'expect-type';
import { server } from './blog.js';

const chat = server.ws('/rooms/:id', (socket, request) => {
  expectTypeOf(request.params).toEqualTypeOf<{ id: string }>();
  socket.on('message', (data) => expectTypeOf(data).toEqualTypeOf<string | ArrayBuffer>());
  socket.on('message', (text: string) => socket.send(JSON.parse(text)));
  socket.on('close', (code) => expectTypeOf(code).toBeNumber());
  // @ts-expect-error There is no such event.
  socket.on('open', () => {});
});
expectTypeOf(chat.sockets).toEqualTypeOf<Socket[]>();
expectTypeOf(chat.nextFrame({ match: /hi/ })).resolves.toEqualTypeOf<Frame>();

const feed = server.sse('/feed', (stream) => stream.send({ id: 1, data: { a: 1 } }));
// @ts-expect-error An event's content goes in `data`.
feed.broadcast({ title: 'Hi' });
expectTypeOf(server.channelFor<StreamChannel>('/feed')).toEqualTypeOf(feed);

server.onChange('post', ({ type, record }) => {
  expectTypeOf(type).toEqualTypeOf<'created' | 'updated' | 'destroyed'>();
  expectTypeOf(record.title).toBeString();
});
// @ts-expect-error There is no such model.
server.onChange('pots', () => {});

mockActionCable(server, {
  channels: { Chat: { actions: { speak: (each, { text }) => each.transmit({ text }) } } },
});
mockPhoenix(server, { channels: { 'room:*': { join: ({ topic }) => ({ topic }) } } });
