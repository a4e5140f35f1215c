import { existsSync } from 'node:fs';
import path from 'node:path';
import { discoverEmberDataModels } from '../../addon/ember/ember-data/discover-models';
import { isFolderEntry } from '../../addon/ember/folder';
import { createServerFromFolder } from '../../addon/ember/folder-server';
import { withStore } from '../../addon/ember/current-store';
import type { Server } from '../../addon/server/server';
import { fail } from '../../addon/support/errors';
import type { Attrs } from '../../addon/support/objects';
import { shown } from '../shared/read-text';
import { withAdvice } from './advice';
import { App } from './app';
import { AppConfig } from './app-config';
import { AppImports } from './app-imports';
import type { Surroundings } from './app-imports';
import { boot } from './ember/boot';
import { Outline } from './ember/outline';
import { pageGlobals } from './ember/page';
import { StandIns } from './ember/stand-ins';
import { outlineStore } from './ember/store';
import { isFolder } from './find-file';
import { preloadEntries } from './optional-entries';
import type { FolderOptions } from './options';

type Entries = [name: string, file: string][];

/** The files that are loaded because of their names, those that addons merge in too. */
function entriesOf(app: App): Entries {
  const entries = [...app.filesUnder('mirage/')].filter(([name]) => isFolderEntry(name));
  if (entries.some(([name]) => name.startsWith('config'))) return entries.sort();
  const inner = ['mirage', 'app/mirage'].map((name) => shown(path.join(app.folder, name)));
  const found = inner.find(existsSync);
  const hint = found ? ` Did you mean "${found}"?` : '';
  const problem = `${shown(app.folder)} has no config.js or config.ts, so it is no mirage folder.`;
  return fail('bad-path', problem + hint);
}

/** The options that an Ember app hands to its mirage config. */
function optionsOfApp({ config, environment, standIns }: Surroundings, store?: object): Attrs {
  const { quirks, trackRequests } = config.settings;
  const inflector = standIns.inflector.hasRules ? standIns.inflector : undefined;
  const options = { environment, quirks, trackRequests, inflector, store };
  // An undefined value, spread last, would undo an option that the config sets first.
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function startServer(entries: Entries, surroundings: Surroundings, options: Attrs): Server {
  const outline = new Outline(surroundings);
  boot(outline, surroundings);
  const store = outlineStore(outline, surroundings);
  const hasModels = entries.some(([name]) => name.startsWith('models/'));
  // Without a store, discovering only says how to supply the models.
  const discovers = store
    ? surroundings.config.settings['discoverEmberDataModels'] !== false
    : !hasModels;

  const imports = new AppImports(surroundings, store);
  const start = (): Server =>
    createServerFromFolder(
      Object.fromEntries(entries.map(([name, file]) => [name, imports.load(file)])),
      { ...optionsOfApp(surroundings, store), ...options },
      discovers ? discoverEmberDataModels : undefined,
    );
  return withStore(() => store, start);
}

/** `onRead` hears of each file before it is read, those outside the folder too. */
export async function startFolder(
  given: string,
  { environment = 'development', ...options }: FolderOptions,
  onRead?: (file: string) => void,
): Promise<Server> {
  const folder = path.resolve(given);
  if (!isFolder(folder)) fail('bad-path', `There is no folder ${shown(folder)}.`);
  const app = new App(folder);
  const entries = entriesOf(app);
  const config = new AppConfig(app, environment, onRead);
  const globals = pageGlobals();
  const standIns = new StandIns(app, config, environment, globals);
  const optionalEntries = await preloadEntries([...app.filesUnder('mirage/').values()]);
  const surroundings = { app, config, environment, globals, standIns, optionalEntries, onRead };
  try {
    const server = startServer(entries, surroundings, options);
    // Ember apps have a global `server`, and handlers use it.
    globals['server'] = server;
    return server;
  } catch (error) {
    throw withAdvice(error);
  }
}
