// Compiled as an ES module and as CommonJS, with declarations.
import Mirage, {
  association,
  belongsTo,
  createServer,
  Factory,
  hasMany,
  JSONAPISerializer,
  Model,
  trait,
  transient,
} from 'ember-cli-morgana';
import faker, { list } from 'ember-cli-morgana/faker';
import { mountInspector } from 'ember-cli-morgana/inspector';
import { intercept, listen, loadFolder } from 'ember-cli-morgana/node';
import { mockPage } from 'ember-cli-morgana/playwright';
import type { Page } from 'playwright-core';

// What an app exports must have a type that it can name.
export const post = Model.extend({ author: belongsTo('user'), comments: hasMany() });
export const postFactory = Factory.extend({
  title: () => faker.lorem.words(),
  size: list.cycle(1, 2),
  author: association(),
  count: transient(1),
  long: trait({ size: 9, afterCreate: (record) => record.save() }),
  afterCreate(record, host) {
    host.create('comment', { post: record });
  },
});
export const serializer = JSONAPISerializer.extend({ root: false, links: (model) => model.attrs });
export const server = createServer({ models: { post }, factories: { post: postFactory } });

export const size: number = server.create('post', 'long').size;
// @ts-expect-error The default export is typed.
Mirage.Factory.extand({});
// @ts-expect-error So is faker's.
faker.lorem.wrods();

export async function serve(page: Page): Promise<void> {
  intercept(server);
  mountInspector(server);
  await listen(server);
  await mockPage(page, server);
  (await loadFolder()).create('post', { title: 'Hi' });
  // @ts-expect-error Not a server.
  intercept({});
}
