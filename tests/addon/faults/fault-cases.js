// Faults of miragejs 0.1.48, each with the right result. `run` takes the package's exports.
export const cases = [
  {
    id: 'inverse-null-still-links',
    expected: { inspector: '1', captain: null, sailorShip: null },
    async run({ createServer, Model, belongsTo }) {
      const server = createServer({
        environment: 'test',
        models: {
          ship: Model.extend({
            captain: belongsTo('sailor'),
            inspector: belongsTo({ polymorphic: true, inverse: null }),
          }),
          sailor: Model.extend({ ship: belongsTo() }),
        },
      });
      try {
        server.create('ship', { inspector: server.create('sailor') });
        const ship = server.schema.ships.first();
        return {
          inspector: ship.inspector ? ship.inspector.id : null,
          captain: ship.captainId,
          sailorShip: server.schema.sailors.first().shipId,
        };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'subclass-breaks-parent-inverse',
    expected: { treeIds: ['1'], orchardId: '1' },
    async run({ createServer, Model, belongsTo, hasMany }) {
      const Orchard = Model.extend({ trees: hasMany() });
      const server = createServer({
        environment: 'test',
        models: {
          orchard: Orchard,
          tree: Model.extend({ orchard: belongsTo() }),
          greenhouse: Orchard.extend(),
        },
      });
      try {
        server.create('orchard', { trees: [server.create('tree')] });
        return { treeIds: server.db.orchards[0].treeIds, orchardId: server.db.trees[0].orchardId };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'reload-hides-new-attribute',
    expected: { inAttrs: 'amber', onModel: 'amber' },
    async run({ createServer, Model }) {
      const server = createServer({ environment: 'test', models: { lamp: Model } });
      try {
        const lamp = server.create('lamp');
        server.schema.lamps.find(lamp.id).update({ tint: 'amber' });
        lamp.reload();
        return { inAttrs: lamp.attrs.tint, onModel: lamp.tint ?? 'undefined' };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'attribute-called-model-name',
    expected: [{ id: '1', modelName: 'KX-40' }],
    async run({ createServer, Model, Factory }) {
      const server = createServer({
        environment: 'test',
        models: { kettle: Model },
        factories: { kettle: Factory.extend({ modelName: 'KX-40' }) },
      });
      try {
        server.create('kettle');
        return server.db.dump().kettles;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'plural-model-name-cannot-be-created',
    expected: { id: '1', volume: 7 },
    async run({ createServer, Model, Factory }) {
      const server = createServer({
        environment: 'test',
        models: { preferences: Model },
        factories: { preferences: Factory.extend({ volume: 7 }) },
      });
      try {
        const made = server.create('preferences');
        return { id: made.id, volume: made.volume };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'numeric-identity-manager-unfindable',
    expected: 'north',
    async run({ createServer, Model }) {
      class Hundreds {
        constructor() {
          this.reset();
        }
        fetch() {
          return (this.last += 100);
        }
        set() {}
        reset() {
          this.last = 0;
        }
      }
      const server = createServer({
        environment: 'test',
        identityManagers: { application: Hundreds },
        models: { gate: Model },
      });
      try {
        const gate = server.create('gate', { side: 'north' });
        const found = server.schema.gates.find(gate.id);
        return found ? found.side : null;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'factory-conditional-dependency-undefined',
    expected: ['plain', 'with mint'],
    async run({ createServer, Model, Factory }) {
      // Stands in for a random boolean; gives both outcomes whether it is called once or twice a record.
      let draws = 0;
      const server = createServer({
        environment: 'test',
        models: { drink: Model },
        factories: {
          drink: Factory.extend({
            garnished() {
              return draws++ % 3 === 1;
            },
            garnish() {
              return 'mint';
            },
            label() {
              return this.garnished ? `with ${this.garnish}` : 'plain';
            },
          }),
        },
      });
      try {
        return [...new Set(server.createList('drink', 9).map((drink) => drink.label))].sort();
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'jsonapi-default-dot-include-no-linkage',
    expected: { included: ['harbours', 'piers'], boatToPier: '1', pierToHarbour: '1' },
    async run({ createServer, Model, belongsTo, JSONAPISerializer }) {
      const server = createServer({
        environment: 'test',
        models: {
          boat: Model.extend({ pier: belongsTo() }),
          pier: Model.extend({ harbour: belongsTo() }),
          harbour: Model,
        },
        serializers: {
          application: JSONAPISerializer,
          boat: JSONAPISerializer.extend({ include: ['pier.harbour'] }),
        },
        routes() {
          this.get('/api/boats/:id');
        },
      });
      try {
        server.create('boat', {
          pier: server.create('pier', { harbour: server.create('harbour') }),
        });
        const doc = await (await fetch('/api/boats/1')).json();
        const pier = doc.included.find((each) => each.type === 'piers');
        return {
          included: doc.included.map((each) => each.type).sort(),
          boatToPier: doc.data.relationships?.pier?.data?.id ?? null,
          pierToHarbour: pier.relationships?.harbour?.data?.id ?? null,
        };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'rootless-post-shorthand-fails',
    expected: { status: 201, stored: [{ id: '1', seatRow: 'F' }] },
    async run({ createServer, Model, ActiveModelSerializer }) {
      const server = createServer({
        environment: 'test',
        models: { ticket: Model },
        serializers: { application: ActiveModelSerializer.extend({ root: false, embed: true }) },
        routes() {
          this.post('/api/tickets');
        },
      });
      try {
        const response = await fetch('/api/tickets', {
          method: 'POST',
          body: JSON.stringify({ seat_row: 'F' }),
        });
        return { status: response.status, stored: server.db.dump().tickets };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'posted-polymorphic-link-dangles-after-delete',
    expected: { statuses: [201, 204, 200], targetId: null },
    async run({ createServer, Model, belongsTo, JSONAPISerializer }) {
      const server = createServer({
        environment: 'test',
        models: {
          alarm: Model.extend({ target: belongsTo({ polymorphic: true }) }),
          boiler: Model,
        },
        serializers: { application: JSONAPISerializer },
        routes() {
          this.post('/api/alarms');
          this.get('/api/alarms');
          this.del('/api/boilers/:id');
        },
      });
      try {
        server.create('boiler');
        const data = {
          type: 'alarms',
          relationships: { target: { data: { type: 'boilers', id: '1' } } },
        };
        const statuses = [
          (await fetch('/api/alarms', { method: 'POST', body: JSON.stringify({ data }) })).status,
          (await fetch('/api/boilers/1', { method: 'DELETE' })).status,
          (await fetch('/api/alarms')).status,
        ];
        return { statuses, targetId: server.db.alarms[0].targetId };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'post-shorthand-rejects-form-body',
    expected: { status: 201, stored: [{ id: '1', topic: 'tide tables' }] },
    async run({ createServer, Model }) {
      const server = createServer({
        environment: 'test',
        models: { memo: Model },
        routes() {
          this.post('/api/memos');
        },
      });
      try {
        const response = await fetch('/api/memos', {
          method: 'POST',
          headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
          body: 'topic=tide+tables',
        });
        return { status: response.status, stored: server.db.dump().memos };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'async-handler-rejection-hangs-request',
    expected: { sync: 500, async: 500 },
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/now', () => {
            throw new Error('fuse blown');
          });
          this.get('/api/later', async () => {
            throw new Error('fuse blown');
          });
        },
      });
      let timer;
      try {
        const sync = (await fetch('/api/now')).status;
        const later = await Promise.race([
          fetch('/api/later').then((response) => response.status),
          new Promise((resolve) => {
            timer = setTimeout(resolve, 1000, 'never answered');
          }),
        ]);
        return { sync, async: later };
      } finally {
        clearTimeout(timer);
        server.shutdown();
      }
    },
  },
  {
    id: 'query-value-cut-at-equals',
    expected: { rule: 'depth=gt=40', cursor: 'b2s=' },
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/wells', (schema, request) => request.queryParams);
        },
      });
      try {
        return await (await fetch('/api/wells?rule=depth=gt=40&cursor=b2s=')).json();
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'fetch-response-has-no-body-stream',
    expected: '{"knots":12}',
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/wind', () => ({ knots: 12 }));
        },
      });
      try {
        const response = await fetch('/api/wind');
        if (!response.body) return 'no body';
        const reader = response.body.getReader();
        const decoder = new TextDecoder();
        let text = '';
        for (let part = await reader.read(); !part.done; part = await reader.read()) {
          text += decoder.decode(part.value, { stream: true });
        }
        return text;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'global-response-class-replaced',
    expected: 'no network involved',
    async run({ createServer }) {
      const server = createServer({ environment: 'test' });
      try {
        return await new globalThis.Response(new Blob(['no network involved']).stream()).text();
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'binary-response-becomes-json',
    expected: [0, 200, 255, 7],
    async run({ createServer, Response: MockResponse }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get(
            '/api/firmware',
            () =>
              new MockResponse(
                200,
                { 'Content-Type': 'application/octet-stream' },
                new Blob([new Uint8Array([0, 200, 255, 7])]),
              ),
          );
        },
      });
      try {
        return [...new Uint8Array(await (await fetch('/api/firmware')).arrayBuffer())];
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'xhr-json-response-type-ignored',
    expected: { knots: 12 },
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/wind', () => ({ knots: 12 }));
        },
      });
      try {
        return await new Promise((resolve) => {
          const xhr = new XMLHttpRequest();
          xhr.open('GET', '/api/wind');
          xhr.responseType = 'json';
          xhr.onload = () => resolve(xhr.response);
          xhr.send();
        });
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'xhr-abort-also-fires-error',
    expected: ['abort', 'loadend'],
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/wind', () => ({ knots: 12 }), { timing: 40 });
        },
      });
      try {
        const seen = [];
        const xhr = new XMLHttpRequest();
        for (const type of ['abort', 'error', 'load', 'loadend'])
          xhr[`on${type}`] = () => seen.push(type);
        xhr.open('GET', '/api/wind');
        xhr.send();
        xhr.abort();
        await new Promise((resolve) => setTimeout(resolve, 150));
        return seen;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'passthrough-never-fires-loadend',
    expected: { status: 200, loadend: 1 },
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.passthrough('/real/echo');
        },
      });
      try {
        let loadend = 0;
        const xhr = new XMLHttpRequest();
        xhr.onloadend = () => {
          loadend += 1;
        };
        await new Promise((resolve) => {
          xhr.addEventListener('load', () => setTimeout(resolve, 100));
          xhr.open('GET', '/real/echo');
          xhr.send();
        });
        return { status: xhr.status, loadend };
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'blob-url-cannot-pass-through',
    expected: 'kept in memory',
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.passthrough();
        },
      });
      const url = URL.createObjectURL(new Blob(['kept in memory']));
      try {
        return await fetch(url).then(
          (response) => response.text(),
          (error) =>
            /no route defined/.test(error.message)
              ? 'rejected: no route defined'
              : `rejected: ${error.message}`,
        );
      } finally {
        URL.revokeObjectURL(url);
        server.shutdown();
      }
    },
  },
  {
    id: 'send-after-shutdown-opaque-error',
    expected: 'error explains the shutdown',
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/api/wind', () => ({ knots: 12 }));
        },
      });
      let xhr;
      try {
        xhr = new XMLHttpRequest();
        xhr.open('GET', '/api/wind');
      } finally {
        server.shutdown();
      }
      try {
        xhr.send();
        return 'no error';
      } catch (error) {
        return /shut ?down/i.test(error.message) ? 'error explains the shutdown' : String(error);
      }
    },
  },
  {
    id: 'remove-unknown-id-deletes-last-row',
    expected: ['1', '2'],
    async run({ createServer, Model }) {
      const server = createServer({ environment: 'test', models: { jar: Model } });
      try {
        server.createList('jar', 2);
        server.db.jars.remove('77');
        return server.db.jars.map((jar) => jar.id);
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'stale-parent-reverts-update',
    expected: 'plum',
    async run({ createServer, Model, belongsTo }) {
      const server = createServer({
        environment: 'test',
        models: { jar: Model, lid: Model.extend({ jar: belongsTo() }) },
      });
      try {
        const jar = server.create('jar', { jam: 'fig' });
        server.schema.jars.find(jar.id).update({ jam: 'plum' });
        server.create('lid', { jar });
        return server.db.jars[0].jam;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'logging-option-ignored',
    expected: true,
    async run({ createServer }) {
      const server = createServer({ environment: 'test', logging: true });
      try {
        return server.shouldLog();
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'overlapping-async-handlers-swap-bodies',
    expected: ['first', 'second'],
    async run({ createServer, Model }) {
      const server = createServer({
        environment: 'test',
        models: { jar: Model },
        routes() {
          this.post('/api/jars', async function () {
            await new Promise((resolve) => setTimeout(resolve, 30));
            return this.normalizedRequestAttrs();
          });
        },
      });
      try {
        return await Promise.all(
          ['first', 'second'].map(async (jam) => {
            const response = await fetch('/api/jars', {
              method: 'POST',
              body: JSON.stringify({ data: { type: 'jars', attributes: { jam } } }),
            });
            return (await response.json()).jam;
          }),
        );
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'passthrough-predicate-sticks',
    expected: ['mock', 'real', 'mock'],
    async run({ createServer }) {
      const server = createServer({
        environment: 'test',
        routes() {
          this.get('/real/echo', () => ({ mocked: true }));
          this.passthrough((request) => request.url.includes('live=1'));
        },
      });
      try {
        const seen = [];
        for (const query of ['', '?live=1', ''])
          seen.push((await (await fetch(`/real/echo${query}`)).json()).mocked ? 'mock' : 'real');
        return seen;
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'jsonapi-primary-repeated-in-included',
    expected: ['lids'],
    async run({ createServer, Model, hasMany, belongsTo, JSONAPISerializer }) {
      const server = createServer({
        environment: 'test',
        models: { jar: Model.extend({ lids: hasMany() }), lid: Model.extend({ jar: belongsTo() }) },
        serializers: { application: JSONAPISerializer },
        routes() {
          this.get('/api/jars/:id');
        },
      });
      try {
        server.create('lid', { jar: server.create('jar') });
        return (await (await fetch('/api/jars/1?include=lids.jar')).json()).included.map(
          (each) => each.type,
        );
      } finally {
        server.shutdown();
      }
    },
  },
  {
    id: 'factory-function-runs-twice',
    expected: [1, 2, 3],
    async run({ createServer, Model, Factory }) {
      let last = 0;
      const server = createServer({
        environment: 'test',
        models: { stamp: Model },
        factories: { stamp: Factory.extend({ serial: () => ++last }) },
      });
      try {
        return server.createList('stamp', 3).map((stamp) => stamp.serial);
      } finally {
        server.shutdown();
      }
    },
  },
];
