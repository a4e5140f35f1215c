import { readFileSync } from 'node:fs';
import { MorganaError } from '../../addon/support/errors';
import { shown } from '../shared/read-text';
import { readArguments } from './arguments';
import type { Command } from './arguments';
import { describeError } from './describe';
import { HELP } from './options';
import { serve } from './serve';

function versionIn(manifest: URL): string {
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}

async function init(folder: string): Promise<void> {
  const { writeServiceWorker } = await import('./service-worker/write-script');
  const file = shown(writeServiceWorker(folder));
  console.log(`Wrote ${file}. Pass "serviceWorker: true" to createServer to use it.`);
}

async function carryOut(command: Command, manifest: URL): Promise<void> {
  if (command.name === 'serve') return serve(command.options);
  if (command.name === 'init') return init(command.folder);
  console.log(command.name === 'help' ? HELP : versionIn(manifest));
}

/** Does what the arguments ask, and ends the process if that fails. `manifest` is package.json. */
export async function runCommand(args: string[], manifest: URL): Promise<void> {
  try {
    await carryOut(readArguments(args), manifest);
  } catch (error) {
    console.error(describeError(error));
    process.exit(error instanceof MorganaError && error.code === 'bad-usage' ? 2 : 1);
  }
}
