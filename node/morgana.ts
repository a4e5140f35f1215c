#!/usr/bin/env node
// Node links every static import before it runs a line, and this file must start on an old one.
import { createRequire } from 'node:module';
import { servingRefusal } from '../lib/floors.js';

/** It is not built in, because the addon's generator runs the same files. */
function migrate(args: string[]): void {
  const load = createRequire(import.meta.url);
  const { runMigrate } = load('../lib/swap/command') as typeof import('../lib/swap/command.js');
  process.exitCode = runMigrate(args);
}

async function main(args: string[]): Promise<void> {
  if (args[0] === 'migrate') return migrate(args.slice(1));
  const refusal = servingRefusal(`"${['morgana', ...args.slice(0, 1)].join(' ')}"`);
  if (refusal) {
    console.error(`${refusal} Only "morgana migrate" runs here.`);
    process.exit(1);
  }
  const { runCommand } = await import('./command/run');
  await runCommand(args, new URL('../package.json', import.meta.url));
}

// A reader that goes away, as `| head` does, must not end the server.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
