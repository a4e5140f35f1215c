// `morgana serve` beside Prism, on the example's small document and on GitHub's.
// The first run installs Prism and GitHub's document into tmp/. Other documents that are given as
// arguments join the count of valid answers.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { requestsPerSecond } from './http-load.mjs';
import { median } from './median.mjs';
import { validAnswers } from './openapi-validity.mjs';

const PEERS = { '@stoplight/prism-cli': '5.14.2', '@octokit/openapi': '24.0.0' };
const ROUNDS = 11;
const LOAD = { connections: 10, ms: 400 };
const WARM_UP = { ...LOAD, ms: 1500 };
const LONGEST_START = 180_000;

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = path.join(root, 'tmp/openapi-bench');
const installed = (file) => path.join(folder, 'node_modules', file);

const SMALL = {
  name: 'toolshed',
  file: path.join(root, 'examples/openapi-toolshed/openapi.yaml'),
  path: '/tools',
  starts: 11,
};
const GITHUB = {
  name: 'GitHub',
  file: installed('@octokit/openapi/generated/api.github.com.json'),
  path: '/users/octocat',
  starts: 1,
};

// Both check each request against the document, and neither logs.
const PROGRAMS = {
  morgana: [path.join(root, 'dist/morgana.mjs'), 'serve', '--quiet'],
  Prism: [
    installed('@stoplight/prism-cli/dist/index.js'),
    'mock',
    '--multiprocess=false',
    '--verboseLevel=silent',
  ],
};

const WORKLOADS = {
  'one record': { method: 'GET', path: '/tools/7' },
  'a sorted page': { method: 'GET', path: '/tools?sort=name&perPage=3' },
  create: {
    method: 'POST',
    path: '/tools',
    body: '{"id":1,"name":"Rake","kind":"garden","createdAt":"2026-01-01T00:00:00Z"}',
  },
};

function installPeers() {
  if (existsSync(GITHUB.file) && existsSync(PROGRAMS.Prism[0])) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ dependencies: PEERS }));
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--loglevel=error'], {
    cwd: folder,
    stdio: 'inherit',
  });
}

async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Starts a program, waits for its first answer, and stops it after `use`. */
async function withProgram(command, document, use) {
  const port = await freePort();
  const startedAt = performance.now();
  const args = [...command, document.file, '--host', '127.0.0.1', '--port', port];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    let response;
    while (!response) {
      if (child.exitCode !== null || performance.now() - startedAt > LONGEST_START) {
        throw new Error(`${command[0]} did not start.`);
      }
      response = await fetch(`http://127.0.0.1:${port}${document.path}`).catch(() => sleep(10));
    }
    if (!response.ok) throw new Error(`${command[0]} answered ${await response.text()}`);
    const ms = performance.now() - startedAt;
    const megabytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', child.pid])) / 1024;
    return await use({ port, ms, megabytes });
  } finally {
    child.kill();
    await exited;
  }
}

const row = (ours, theirs, ratio) => ({
  morgana: Math.round(ours),
  Prism: Math.round(theirs),
  'times better': Number(ratio.toFixed(1)),
});

async function measureStart(document) {
  const runs = { morgana: [], Prism: [] };
  for (let round = 0; round < document.starts; round++) {
    for (const [name, command] of Object.entries(PROGRAMS)) {
      runs[name].push(await withProgram(command, document, (started) => started));
    }
  }
  const rowOf = (figure) => {
    const [ours, theirs] = Object.values(runs).map((all) => median(all.map((run) => run[figure])));
    return row(ours, theirs, theirs / ours);
  };
  return {
    [`${document.name}: first answer, ms`]: rowOf('ms'),
    [`${document.name}: memory then, MB`]: rowOf('megabytes'),
  };
}

async function measureRates(ports) {
  const table = {};
  for (const [name, request] of Object.entries(WORKLOADS)) {
    // The servers take turns, so that a busy moment of the machine hits them alike.
    const rates = ports.map(() => []);
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [index, port] of ports.entries()) {
        const rate = await requestsPerSecond(port, request, round ? LOAD : WARM_UP);
        if (round) rates[index].push(rate);
      }
    }
    const [ours, theirs] = rates.map(median);
    table[`${name}, requests a second`] = row(ours, theirs, ours / theirs);
  }
  return table;
}

installPeers();
const { version } = JSON.parse(
  readFileSync(installed('@stoplight/prism-cli/package.json'), 'utf8'),
);
console.log(
  `Prism ${version}, Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}.`,
);
console.table({
  ...(await measureStart(SMALL)),
  ...(await measureStart(GITHUB)),
  ...(await withProgram(PROGRAMS.morgana, SMALL, (ours) =>
    withProgram(PROGRAMS.Prism, SMALL, (theirs) => measureRates([ours.port, theirs.port])),
  )),
});

const validity = {};
for (const file of [SMALL.file, GITHUB.file, ...process.argv.slice(2)]) {
  validity[path.basename(file)] = await validAnswers(file);
}
console.log('Operations whose answers Ajv accepts, with Prefer and without:');
console.table(validity);
