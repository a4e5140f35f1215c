// An app as Cypress runs it: in a frame, with a server that asks the test's window for each answer.
import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';

globalThis.startRelay = (engineName, relay) => {
  const { createServer, Response } = engineName === 'miragejs' ? mirage : morgana;
  const server = createServer({ environment: 'test', quirks: true });
  for (const verb of ['get', 'post', 'delete']) {
    server[verb]('/*path', async (_, request) => new Response(...(await relay(request))));
  }
};
