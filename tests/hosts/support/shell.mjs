import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const COMMAND_LIMIT = 10 * 60_000;

// `npm run` and `node --test` describe this package to their children; a host is on its own.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|config_local_prefix)|NODE_TEST|NODE_ENV|INIT_CWD)/.test(
        name,
      ),
  ),
);

const running = new Set();
process.on('exit', () => running.forEach(killGroup));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

function killGroup(child) {
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Starts a command in its own process group, so that stopping it also stops what it started. */
export function start([program, ...args], { cwd, env }) {
  const child = spawn(program, args, {
    cwd,
    env: {
      ...inherited,
      NO_COLOR: '1',
      npm_config_audit: 'false',
      npm_config_fund: 'false',
      npm_config_prefer_offline: 'true',
      ...env,
    },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  running.add(child);
  const job = {
    output: '',
    hasEnded: false,
    exitCode: once(child, 'close').then(([code]) => {
      running.delete(child);
      job.hasEnded = true;
      return code;
    }),
    stop() {
      killGroup(child);
      return job.exitCode;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (job.output += text));
  return job;
}

/** Gives the command's output, and throws it if the command fails. */
export async function run(command, options) {
  const job = start(command, options);
  const timer = setTimeout(job.stop, COMMAND_LIMIT);
  const code = await job.exitCode.finally(() => clearTimeout(timer));
  if (code !== 0)
    throw new Error(`${command.join(' ')} ended with ${code}:\n${job.output.slice(-8000)}`);
  return job.output;
}

/** Repeats `check` until it stops throwing. Builds and reloads take as long as they take. */
export async function eventually(check, { giveUp = () => false } = {}) {
  const deadline = Date.now() + 180_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (giveUp() || Date.now() > deadline) throw error;
      await sleep(250);
    }
  }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}
