import * as morgana from 'ember-cli-morgana';
import { mountInspector } from 'ember-cli-morgana/inspector';
import { pluginCases } from '../../../contract/plugin-cases.js';

const elements = new WeakMap();

pluginCases({
  engine: () => morgana,
  add(server) {
    mountInspector(server);
    elements.set(server, document.querySelector('morgana-inspector:last-of-type'));
  },
  isActive: (server) => elements.get(server)?.isConnected ?? false,
});
