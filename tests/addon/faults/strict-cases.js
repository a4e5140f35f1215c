// What `strict: true` corrects. `run` takes the package's exports.
export const cases = [
  {
    id: 'hasmany-move-leaves-old-owner',
    expected: [[], ['1']],
    withoutStrict: [['1'], ['1']],
    async run({ createServer, Model, hasMany, belongsTo }) {
      const server = createServer({
        environment: 'test',
        models: {
          hive: Model.extend({ bees: hasMany() }),
          bee: Model.extend({ hive: belongsTo() }),
        },
      });
      try {
        server.create('hive', { bees: [server.create('bee')] });
        server.create('hive').update({ beeIds: ['1'] });
        return server.schema.hives.all().models.map((hive) => hive.beeIds);
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'association-override-by-id-or-null-makes-orphans',
    expected: 1,
    withoutStrict: 3,
    async run({ createServer, Model, Factory, belongsTo, association }) {
      const server = createServer({
        environment: 'test',
        models: { hive: Model, bee: Model.extend({ hive: belongsTo() }) },
        factories: { bee: Factory.extend({ hive: association() }) },
      });
      try {
        server.create('bee', { hiveId: server.create('hive').id });
        server.create('bee', { hive: null });
        return server.db.hives.length;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'object-query-matches-everything',
    expected: '2',
    withoutStrict: '1',
    async run({ createServer, Model }) {
      const server = createServer({ environment: 'test', models: { pin: Model } });
      try {
        server.create('pin', { at: { x: 1 } });
        server.create('pin', { at: { x: 2 } });
        return server.schema.pins.findBy({ at: { x: 2 } }).id;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'fixtures-do-not-fill-inverse',
    expected: ['1'],
    withoutStrict: [],
    async run({ createServer, Model, hasMany, belongsTo }) {
      const server = createServer({
        environment: 'test',
        models: {
          hive: Model.extend({ bees: hasMany() }),
          bee: Model.extend({ hive: belongsTo() }),
        },
        fixtures: { hives: [{ id: '1' }], bees: [{ id: '1', hiveId: '1' }] },
      });
      try {
        return server.schema.hives.first().beeIds;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'destroyed-id-cannot-be-reused',
    expected: 'dock-a',
    withoutStrict: 'throws',
    async run({ createServer, Model }) {
      const server = createServer({ environment: 'test', models: { berth: Model } });
      try {
        server.create('berth', { id: 'dock-a' }).destroy();
        return server.create('berth', { id: 'dock-a' }).id;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'repeated-query-key-keeps-last',
    expected: { size: ['s', 'm'] },
    withoutStrict: { size: 'm' },
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/hats', (schema, request) => request.queryParams);
        },
      });
      try {
        return await (await fetch('/api/hats?size=s&size=m')).json();
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'form-array-keys-not-decoded',
    expected: { size: ['s', 'm'] },
    withoutStrict: { 'size%5B%5D': 'm' },
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.post('/api/hats', function () {
            return this.normalizedRequestAttrs();
          });
        },
      });
      try {
        return await (
          await fetch('/api/hats', {
            method: 'POST',
            headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
            body: 'size%5B%5D=s&size%5B%5D=m',
          })
        ).json();
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'bare-passthrough-confined-to-namespace',
    expected: 200,
    withoutStrict: 'rejected',
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.namespace = 'api';
          this.passthrough();
        },
      });
      try {
        return await fetch('/real/echo').then(
          (response) => response.status,
          () => 'rejected',
        );
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'thrown-response-becomes-500',
    expected: 403,
    withoutStrict: 500,
    async run({ createServer, Response: MockResponse }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/vault', () => {
            throw new MockResponse(403);
          });
        },
      });
      try {
        return (await fetch('/api/vault')).status;
      } finally {
        server.shutdown();
      }
    },
  },
];
