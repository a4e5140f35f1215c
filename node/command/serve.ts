import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Server } from '../../addon/server/server';
import { didYouMean, fail, MorganaError } from '../../addon/support/errors';
import { startJson } from '../json/start-json';
import { openPort } from '../listener/open-port';
import { misuse } from './arguments';
import type { ServeOptions } from './arguments';
import { flushLog, logRequest } from './request-log';
import { Watcher } from './watcher';

const ROUTES_SHOWN = 12;

/** Our own errors say enough. For one from the user's code, the frames in that code help. */
export function describeError(error: unknown): string {
  if (error instanceof MorganaError) return error.message;
  if (!(error instanceof Error)) return String(error);
  const frames = (error.stack ?? '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !/node_modules|node:|file:|<anonymous>\)/.test(line));
  return [`${error.name}: ${error.message}`, ...frames].join('\n');
}

function missingPath(given: string): never {
  const parent = path.dirname(given);
  const neighbours = (existsSync(parent) ? readdirSync(parent) : []).filter(
    (name) => /\.json$|mirage/i.test(name) && !/^(package|tsconfig)/.test(name),
  );
  if (existsSync(path.join(parent, 'app/mirage'))) neighbours.push('app/mirage');
  const hint = didYouMean(path.basename(given), neighbours);
  fail('bad-path', `There is no ${given}.${hint} Give the path of a mirage folder or a JSON file.`);
}

/** The function that starts a fresh server from the files as they are now. */
async function starterFor(options: ServeOptions, watcher?: Watcher): Promise<() => Server> {
  const { path: source, scenario, namespace } = options;
  if (!existsSync(source)) missingPath(source);
  if (!statSync(source).isDirectory()) {
    if (/\.[cm]?[jt]s$/.test(source)) misuse(`${source} is code. Give its mirage folder instead.`);
    if (scenario) misuse('--scenario is for a mirage folder. A JSON file has no scenarios.');
    return () => startJson(source, namespace);
  }
  if (namespace) misuse('--namespace is for a JSON file. A folder sets its own in its config.');

  const { startFolder } = await import('../folder/start-folder');
  return () => {
    const server = startFolder(source, { timing: 0, ...(scenario && { scenario }) }, watcher?.add);
    // A config function need not pass its options on.
    if (scenario && server.currentScenario !== scenario) server.loadScenario(scenario);
    return server;
  };
}

function describeRoutes(server: Server): string {
  const methods = new Map<string, Set<string>>();
  for (const { method, pattern, passthrough } of server._pipeline.router.routes) {
    const route = `/${pattern.segments.join('/')}`;
    if (!passthrough) methods.set(route, (methods.get(route) ?? new Set()).add(method));
  }
  const lines = [...methods].map(([route, verbs]) => `  ${route}  ${[...verbs].join(' ')}`);
  if (lines.length > ROUTES_SHOWN) {
    lines.splice(ROUTES_SHOWN, Infinity, `  and ${lines.length - ROUTES_SHOWN} more paths`);
  }
  return lines.join('\n') || '  It has no routes yet.';
}

/** Runs `morgana serve` until the process is told to end. */
export async function serve(options: ServeOptions): Promise<void> {
  const watcher = options.watch ? new Watcher() : undefined;
  const startFresh = await starterFor(options, watcher);
  const start = (): Server => {
    watcher?.add(options.path);
    const fresh = startFresh();
    // The command has its own log, and nothing here reads `server.requests`.
    fresh.logging = false;
    fresh._pipeline.logLimit = 0;
    if (options.delay !== undefined) fresh.timing = options.delay;
    return fresh;
  };

  let server = start();
  const listener = await openPort(
    () => server._pipeline,
    options,
    options.quiet ? undefined : logRequest,
  );

  const stop = async (): Promise<void> => {
    await listener.close();
    server.shutdown();
    flushLog();
    // The folder's own timers would keep the process alive.
    process.exit(0);
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  // As in a page, a stray error in the folder's code is reported and the mock goes on.
  process.on('uncaughtException', (error) => console.error(describeError(error)));

  watcher?.start(() => {
    try {
      const previous = server;
      server = start();
      previous.shutdown();
      console.log(`Reloaded ${options.path}`);
    } catch (error) {
      console.error(`${describeError(error)}\nStill serving the last good state.`);
    }
  });
  console.log(`Serving ${options.path} at ${listener.url}\n${describeRoutes(server)}`);
}
