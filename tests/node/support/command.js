import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { jsonClient, tempFolder } from './setup.js';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));

/** Starts the built command. It is ended with the test. */
export function morgana(args, cwd) {
  const child = spawn(process.execPath, [path.join(repository, 'dist/morgana.mjs'), ...args], {
    cwd,
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const run = {
    child,
    output: '',
    exitCode: once(child, 'close').then(([code]) => code),
    /** Waits until the output matches, and forgets it up to there. */
    printed: (pattern) =>
      vi.waitFor(
        () => {
          const match = pattern.exec(run.output);
          if (!match) throw new Error(`${pattern} is not in:\n${run.output}`);
          run.output = run.output.slice(match.index + match[0].length);
          return match;
        },
        { timeout: 40_000, interval: 20 },
      ),
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (run.output += text));
  }
  return run;
}

/** Runs `morgana serve <line>` on a free port, in a given folder or a new one with these files. */
export async function serving(files, line) {
  const folder = typeof files === 'string' ? files : tempFolder(files);
  const run = morgana(['serve', ...line.split(' ').filter(Boolean), '--port', '0'], folder);
  const [, url] = await run.printed(/Serving .+ at (http:\/\/127\.0\.0\.1:\d+)\n/);
  const call = jsonClient(url);
  return { folder, run, url, call, get: async (route) => (await call('GET', route)).body };
}
