import path from 'node:path';
import { loadFolder } from 'ember-cli-morgana/node';
import { onTestFinished } from 'vitest';
import { tempFolder } from './setup.js';

/** Loads the mirage folder among these files. Its server ends with the test. */
export async function load(files, options, folder = 'mirage') {
  const server = await loadFolder(path.join(tempFolder(files), folder), {
    timing: 0,
    logging: false,
    ...options,
  });
  onTestFinished(() => server.shutdown());
  const get = async (url) => (await server.handle(new Request(`http://localhost${url}`))).json();
  return { server, get };
}

export const configWith = (imports, routes = '') => `${imports}
  import { createServer } from 'miragejs';
  export default (config) => createServer({ ...config, routes() { ${routes} } });`;
