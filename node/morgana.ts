#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { MorganaError } from '../addon/support/errors';
import { readArguments } from './command/arguments';
import { describeError } from './command/describe';
import { HELP } from './command/options';
import { serve } from './command/serve';
import { shown } from './shared/read-text';

function version(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

async function init(folder: string): Promise<void> {
  const { writeServiceWorker } = await import('./service-worker/write-script');
  const file = shown(writeServiceWorker(folder));
  console.log(`Wrote ${file}. Pass "serviceWorker: true" to createServer to use it.`);
}

async function main(): Promise<void> {
  if (process.argv[2] === 'migrate') {
    process.exitCode = createRequire(import.meta.url)('../lib/swap/command').runMigrate(process.argv.slice(3));
    return;
  }
  const command = readArguments(process.argv.slice(2));
  if (command.name === 'serve') return serve(command.options);
  if (command.name === 'init') return init(command.folder);
  console.log(command.name === 'help' ? HELP : version());
}

// A reader that goes away, as `| head` does, must not end the server.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

main().catch((error: unknown) => {
  console.error(describeError(error));
  process.exit(error instanceof MorganaError && error.code === 'bad-usage' ? 2 : 1);
});
