import { Server } from '../server/server';
import { fail } from '../support/errors';
import type { Inflector } from '../support/inflector';
import { createInflector } from '../support/inflector';
import type { Attrs } from '../support/objects';
import type { FolderModules } from './folder';
import { defaultExport, readFolder } from './folder';

type ConfigFunction = (this: unknown, options: Attrs) => unknown;

const USED_THIS = Symbol();
const routesFunctions = new WeakSet<ConfigFunction>();

/**
 * Makes the server that a mirage folder describes. `options` are added to what the config function
 * is given; `discoverModels` serves the older form, in which the config is the routes function.
 */
export function createServerFromFolder(
  modules: FolderModules,
  { makeServer, ...options }: Attrs = {},
  discoverModels?: () => Attrs,
): Server {
  const { pluralize } = createInflector(options['inflector'] as Inflector | undefined);
  const { config, definitions } = readFolder(modules, pluralize);
  const serverOptions: Attrs = { ...definitions, ...options };
  const main = makeServer ?? config?.['makeServer'] ?? (config && defaultExport(config));
  if (config && typeof main !== 'function') {
    fail('bad-config', 'mirage/config must have a function as its default export.');
  }

  const server = main && callAsMakeServer(main as ConfigFunction, serverOptions);
  return (
    (server as Server | undefined) ??
    new Server({
      ...serverOptions,
      models: { ...discoverModels?.(), ...(serverOptions['models'] as Attrs) },
      baseConfig: main,
      testConfig: config?.['testConfig'],
    } as ConstructorParameters<typeof Server>[0])
  );
}

/**
 * Gives nothing when `main` turns out to be a routes function. Counting parameters cannot tell
 * (`config = {}` counts as none), but only a routes function uses `this`, so it is stopped there.
 */
function callAsMakeServer(main: ConfigFunction, options: Attrs): Server | undefined {
  if (routesFunctions.has(main)) return undefined;
  const stop = (): never => {
    routesFunctions.add(main);
    throw USED_THIS;
  };

  let result: unknown;
  try {
    result = main.call(new Proxy({}, { get: stop, set: stop, has: stop }), options);
  } catch (error) {
    if (!routesFunctions.has(main)) throw error;
  }
  if (routesFunctions.has(main)) return undefined;
  if (result instanceof Server) return result;
  if (result === undefined && main.length === 0) return undefined;
  fail(
    'bad-config',
    'The function in mirage/config must return the server, and cannot be async: ' +
      'end it with `return createServer({ ...config, routes() {} })`.',
  );
}
