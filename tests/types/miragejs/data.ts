import type { Collection, Instantiate, ModelInstance, Server } from 'miragejs';
import type { AnyRegistry } from 'miragejs/-types';
import type Db from 'miragejs/db';
import type DbCollection from 'miragejs/db-collection';
import type Schema from 'miragejs/orm/schema';
import type { AppRegistry, AppSchema, Customer, Order, Product } from './definitions.js';

export function seed(server: Server<AppRegistry>) {
  const customer = server.create('customer', { name: 'Ada', plan: 'paid' });
  const products = server.createList('product', 3, { price: 5 });
  const order = server.create('order', { customer, paid: true });
  const lines = products.map((product) => server.create('line', { order, product }));
  order.update({ lines });
  order.update('paid', false);
  server.create('note', { about: order });

  const name: string = order.customer.name;
  const plan: Customer['plan'] = customer.plan;
  const price: number | undefined = products[0]?.price;
  const placedAt: Date = order.attrs.placedAt;
  const plain: Customer = customer;
  const instance: ModelInstance<Customer> = customer;
  const typed: Order = order;

  // Attributes that no definition declares.
  server.create('customer', { name: 'Bo', nickname: 'B' });
  const [boxed] = server.createList('product', 1, { price: 1, boxed: true });
  const isBoxed: boolean | undefined = boxed?.boxed;
  return { name, plan, price, placedAt, plain, instance, typed, isBoxed };
}

export function make<Name extends keyof AppRegistry>(
  server: Server<AppRegistry>,
  name: Name,
): Instantiate<AppRegistry, Name> {
  return server.create(name);
}

export function makeOrder(server: Server<AppRegistry>, attrs: Partial<Order> = {}): Order {
  return server.create('order', { paid: true, ...attrs });
}

export function findOrFail<R extends AnyRegistry, Name extends keyof R>(
  schema: Schema<R>,
  name: Name,
  id: string,
): Instantiate<R, Name> {
  const found = schema.find(name, id);
  if (!found) throw new Error(`No ${String(name)} ${id}`);
  return found;
}

export function read(schema: AppSchema) {
  const orders: Collection<Order> = schema.all('order');
  const paid = schema.where('order', (order) => order.paid && order.customer?.plan === 'paid');
  schema.where('order', (order: Order) => order.paid).destroy();
  paid.update('paid', false).reload().save();
  orders.mergeCollection(paid).sort((a, b) => a.reference.localeCompare(b.reference));
  const counts: number[] = schema.first('order')!.lines.models.map((line) => line.count);
  const customer = schema.findBy('customer', { name: 'Ada' });
  const product = schema.findOrCreateBy('product', { label: 'Pen' }) as Product;
  const note = schema.find('note', ['1']).slice(0, 1).models[0];
  const about: string | undefined = note?.about?.modelName;
  customer?.destroy();
  return [counts, product, about, findOrFail(schema, 'order', '1').paid, schema.none('coupon')];
}

export function useDb({ db }: Server<AppRegistry>) {
  db.loadData({ customers: [{ name: 'Ada' }], audits: [] });
  db.createCollection('visits', [{ at: 1 }]);
  const customer: Customer = db.customers.find('1');
  const all: Customer[] = db.customers;
  const name: string = db.customers.findBy({ plan: 'paid' }).name;
  db.customers.update(customer.id, { name, seenAt: 1 });
  db.customers.where((row: Customer) => row.plan === 'free');
  db.audits.insert({ count: all.length });
  db.audits.remove({ count: 0 });
  clear(db, 'visits');
}

function clear(db: Db, name: string) {
  const table: Omit<DbCollection, 'all'> = db[name];
  table.remove();
  db.emptyData();
}

// A server without a registry and one with it stand for each other.
export function untyped(server: Server, typed: Server<AppRegistry>, schema: Schema<AnyRegistry>) {
  const servers: [Server, Server<AppRegistry>] = [typed, server];
  const schemas: [Schema<AnyRegistry>, AppSchema] = [typed.schema, schema as AppSchema];
  const customer = server.create('customer') as ModelInstance<Customer>;
  server.createList('product', 2);
  server.get('/orders', (each: AppSchema) => each.all('order'));
  return [servers, schemas, customer, schema.find('order', '1')?.id];
}
