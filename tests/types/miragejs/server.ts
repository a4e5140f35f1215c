import {
  ActiveModelSerializer,
  createServer,
  JSONAPISerializer,
  Model,
  Response,
  RestSerializer,
  Serializer,
  Server,
  type IdentityManager,
  type Request,
} from 'miragejs';
import type { AnyFactories, AnyModels, AnyRegistry, AnyResponse } from 'miragejs/-types';
import type { SerializerInterface } from 'miragejs/serializer';
import type { HandlerOptions, Middleware, RouteHandler, ServerConfig } from 'miragejs/server';
import { seed } from './data.js';
import { factories, models } from './definitions.js';
import type { AppRegistry, AppSchema, Customer, Order } from './definitions.js';

const slowly: HandlerOptions = { timing: 2000 };

function signedIn(handler: RouteHandler<AppRegistry>): RouteHandler<AppRegistry> {
  return (schema, request) =>
    request.requestHeaders.Authorization ? handler(schema, request) : new Response(401);
}

function createOrder(schema: AppSchema, request: Request): AnyResponse {
  const attrs = JSON.parse(request.requestBody);
  const page = request.queryParams.page as string | undefined;
  return page ? new Response(400, {}, { errors: [request.url] }) : schema.create('order', attrs);
}

const refuseUnknown: Middleware<AppRegistry> = (schema, request, next) =>
  schema.first('customer') ? next!(request) : new Response(403);

function orderRoutes(server: Server<AppRegistry>) {
  server.post('/orders', signedIn(createOrder), slowly);
  server.get<Order[]>('/orders', (schema) => schema.all('order').models);
  server.del('/orders/:id', async (schema, { params }) => {
    schema.find('order', params.id)?.destroy();
    return new Response(204);
  });
  server.resource('product', { only: ['index', 'show'], path: '/catalogue' });
}

export function route<Result extends AnyResponse>(
  server: Server,
  path: string,
  handler: RouteHandler<AnyRegistry, Result>,
) {
  server.get(path, handler, slowly);
}

class Letters implements IdentityManager {
  ids = new Set<string | number>();

  fetch() {
    return 'a'.repeat(this.ids.size + 1);
  }

  set(id: string | number) {
    this.ids.add(id);
  }

  reset() {
    this.ids.clear();
  }
}

const shared: SerializerInterface = { embed: true, root: false };

const ApplicationSerializer = RestSerializer.extend({
  ...shared,
  keyForAttribute(attr: string) {
    return attr.toUpperCase();
  },
});

class ProductSerializer extends JSONAPISerializer {
  attrs = ['label'];
  serializeIds = 'always';

  keyForAttribute(attr: string) {
    return attr;
  }
}

export function makeServer({ environment = 'development' } = {}): Server<AppRegistry> {
  return createServer({
    environment,
    models,
    factories,
    seeds: seed,
    fixtures: { coupons: [{ id: 1 }] },
    identityManagers: { application: Letters, order: Letters },
    serializers: {
      application: ApplicationSerializer,
      product: ProductSerializer,
      customer: (ApplicationSerializer as SerializerInterface).extend?.({ include: ['orders'] }),
      line: ActiveModelSerializer.extend({ include: ['product'], serializeIds: 'always' }),
      order: JSONAPISerializer.extend({
        links: (order: Order) => ({ lines: { related: `/orders/${order.id}/lines` } }),
        serialize: (order: Order) => ({ id: order.id }),
        normalize: (json: { customer: Customer }) => json.customer,
      }),
      note: Serializer,
    },
    routes() {
      this.urlPrefix = 'https://shop.example';
      this.namespace = 'api';
      this.timing = 0;
      this.logging = false;
      orderRoutes(this);
      this.get('/me', (schema: AppSchema, request: Request) =>
        refuseUnknown(schema, request, () => schema.first('customer')),
      );
      this.put('/customers/:id', (schema, request) => {
        const customer = schema.find('customer', request.params.id);
        customer?.update(JSON.parse(request.requestBody) as Partial<Customer>);
        return customer;
      });
      this.passthrough((request: Request) => request.url.endsWith('.svg'));
      this.passthrough('/a', '/b', ['get', 'post']);
      this.pretender.handledRequest = (verb, path, request) => [verb, path, request.params];
      this.pretender.get('/ping', () => [200, {}, 'pong']);
    },
  });
}

// As the config of an Ember app is written.
export default function (config: ServerConfig<AnyModels, AnyFactories>) {
  const final: ServerConfig<AnyModels, AnyFactories> = {
    ...config,
    models: { ...config.models, extra: Model },
    routes() {
      orderRoutes(this);
      this.get('/things', (schema) => schema.all('thing'));
    },
  };
  return createServer(final);
}

const exact: ServerConfig<typeof models, typeof factories> = {
  models,
  factories,
  seeds(server) {
    server.create('order', { paid: true }).reference.toUpperCase();
  },
};

export const servers: Server[] = [
  makeServer(),
  createServer<typeof models, typeof factories>(exact),
  new Server({ models, factories, seeds: seed }),
  new Server<AppRegistry>({ models, factories }),
];

export class ShopServer extends Server<AppRegistry> {
  open() {
    this.loadFixtures('coupons');
    return this.create('customer').name.length;
  }
}

export const status: number = new Response(200, { 'X-Count': '1' }, 'ok').toRackResponse()[0];
