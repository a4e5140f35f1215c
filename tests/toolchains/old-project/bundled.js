import Mirage, { Response, Server } from 'miragejs';
import * as cjs from 'miragejs/dist/mirage-cjs';
import * as esm from 'miragejs/dist/mirage-esm';
import * as umd from 'miragejs/dist/mirage-umd.js';

const server = require('./harbour')();

console.log(
  JSON.stringify({
    engines: new Set([cjs.Server, esm.Server, umd.Server, Server]).size,
    isServer: server instanceof Server,
    hasDefault: Mirage.Response === Response,
    ship: server.schema.sailors.first().ship.name,
    rows: server.db.ships.length,
  }),
);
