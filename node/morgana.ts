#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { MorganaError } from '../addon/support/errors';
import { HELP, readArguments } from './command/arguments';
import { describeError, serve } from './command/serve';

async function main(): Promise<void> {
  const wanted = readArguments(process.argv.slice(2));
  if (wanted === 'help') return console.log(HELP);
  if (wanted !== 'version') return serve(wanted);
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  console.log((JSON.parse(manifest) as { version: string }).version);
}

// A reader that goes away, as `| head` does, must not end the server.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

main().catch((error: unknown) => {
  console.error(describeError(error));
  process.exit(error instanceof MorganaError && error.code === 'bad-usage' ? 2 : 1);
});
