import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { discoverEmberDataModels } from '../../addon/ember/ember-data/discover-models';
import { isFolderEntry } from '../../addon/ember/folder';
import { createServerFromFolder } from '../../addon/ember/folder-server';
import type { Server } from '../../addon/server/server';
import { fail, MorganaError } from '../../addon/support/errors';
import { listFiles } from '../shared/list-files';
import { shown } from '../shared/read-text';
import { App } from './app';
import { ModuleLoader } from './module-loader';
import type { FolderOptions } from './options';

const PAGE_GLOBAL = /^(window|document|location|self|navigator|\w+Storage|Ember|requirejs) is not/;

function explain(error: unknown): unknown {
  const name = error instanceof ReferenceError && PAGE_GLOBAL.exec(error.message)?.[1];
  if (!name) return error;
  const place = /\(?([^\s(]+:\d+):\d+\)?$/m.exec(error.stack ?? '')?.[1] ?? 'The mirage folder';
  return new MorganaError(
    'needs-ember',
    `${place} uses "${name}", which only a page has. Guard it with typeof ${name} !== 'undefined'.`,
    { cause: error },
  );
}

/** `onRead` hears of each file before it is read, those outside the folder too. */
export function startFolder(
  given: string,
  { environment = 'development', ...options }: FolderOptions,
  onRead?: (file: string) => void,
): Server {
  const folder = path.resolve(given);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    fail('bad-path', `There is no folder ${shown(folder)}.`);
  }
  const entries = listFiles(folder).filter(isFolderEntry).sort();
  if (!entries.some((entry) => entry.startsWith('config'))) {
    const inner = ['mirage', 'app/mirage'].map((name) => shown(path.join(folder, name)));
    const found = inner.find(existsSync);
    const hint = found ? ` Did you mean "${found}"?` : '';
    fail(
      'bad-path',
      `${shown(folder)} has no config.js or config.ts, so it is no mirage folder.${hint}`,
    );
  }

  const loader = new ModuleLoader(new App(folder), environment, onRead);
  const hasModels = entries.some((entry) => entry.startsWith('models/'));
  try {
    const server = createServerFromFolder(
      Object.fromEntries(entries.map((entry) => [entry, loader.load(path.join(folder, entry))])),
      { environment, ...options },
      // Without the app, this only says how to supply the models.
      hasModels ? undefined : discoverEmberDataModels,
    );
    // Ember apps have a global `server`, and handlers use it.
    loader.globals['server'] = server;
    return server;
  } catch (error) {
    throw explain(error);
  }
}
