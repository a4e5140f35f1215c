import type { Server } from 'ember-cli-morgana';

export default function (server: Server) {
  server.createList('user', 3, 'critic', { postCount: 2 });
  // @ts-expect-error No such attribute.
  server.create('user', { name: 'Ada', nmae: 'Ada' });
}
