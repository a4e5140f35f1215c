import { JSDOM } from 'jsdom';
import { mountInspector } from 'ember-cli-morgana/inspector';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blog } from '../plugins/inspector/blog.js';
import { captured, testServer } from '../../node/support/setup.js';

const developmentServer = () => testServer({ ...blog, environment: 'development', persist: true });

test('without a storage, the server warns once and works', async () => {
  vi.stubGlobal('localStorage', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  const warnings = captured('warn');
  const server = developmentServer();
  server.create('author');
  const response = await server.handle(new Request('http://localhost/api/authors'));
  expect((await response.json()).authors).toHaveLength(3);
  expect(warnings().match(/cannot be stored/g)).toHaveLength(1);
});

test("in jsdom, where an app's tests may run its start-up code, both work", () => {
  const { document, localStorage } = new JSDOM('', { url: 'http://localhost' }).window;
  vi.stubGlobal('document', document).stubGlobal('localStorage', localStorage);
  onTestFinished(() => vi.unstubAllGlobals());
  const first = developmentServer();
  mountInspector(first);
  expect(document.querySelector('morgana-inspector').shadowRoot.lastChild.textContent).toBe('M');
  first.create('author');
  first.shutdown();
  expect(developmentServer().db.authors).toHaveLength(3);
});
