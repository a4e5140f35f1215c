#!/usr/bin/env node
// Node links every static import before it runs a line, and this file must start on an old one.
import { servingRefusal } from '../lib/floors.js';

async function main(args: string[]): Promise<void> {
  const refusal = servingRefusal(`"${['morgana', ...args.slice(0, 1)].join(' ')}"`);
  if (refusal) {
    console.error(refusal);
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
