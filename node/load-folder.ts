import type { Server } from '../addon/types/server';

/** Server options for the folder's config function, such as `environment` and `scenario`. */
export interface FolderOptions {
  /** `'development'` unless given. `'test'` loads no default scenario and has no delay. */
  environment?: string;
  /** The scenario to load in place of the default one. */
  scenario?: string;
  [option: string]: unknown;
}

/** Starts the server that a mirage folder describes, as an Ember app would. */
export async function loadFolder(folder = 'mirage', options: FolderOptions = {}): Promise<Server> {
  // Babel and faker take a while to load, and only this needs them.
  const { startFolder } = await import('./folder/start-folder');
  return startFolder(folder, options) as unknown as Server;
}
