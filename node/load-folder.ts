import { published } from '../addon/types/published';
import type { Server } from '../addon/types/server';
import type { FolderOptions } from './folder/options';

/** Starts the server that a mirage folder describes, as an Ember app would. */
export async function loadFolder(folder = 'mirage', options: FolderOptions = {}): Promise<Server> {
  // Babel and faker take a while to load, and only this needs them.
  const { startFolder } = await import('./folder/start-folder');
  return published<Server>(await startFolder(folder, options));
}
