import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../../addon/support/errors';
import { SCRIPT_NAME } from '../../../addon/transports/service-worker/protocol';
import script from '../../../lib/public/morgana-service-worker.js?raw';
import { shown } from '../../shared/read-text';

/** Puts the service worker's script into an app's public folder, and returns the file's path. */
export function writeServiceWorker(publicFolder: string): string {
  const file = path.resolve(publicFolder, SCRIPT_NAME);
  try {
    mkdirSync(publicFolder, { recursive: true });
    writeFileSync(file, script);
  } catch (error) {
    fail(
      'bad-file',
      `${shown(file)} cannot be written: ${(error as Error).message}. ` +
        'Name the folder whose files are served at the root of the app, such as public.',
    );
  }
  return file;
}
