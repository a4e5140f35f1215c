// Requests a second over loopback: `morgana serve` beside json-server, on copies of one file.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { requestsPerSecond } from './http-load.mjs';
import { median } from './median.mjs';

const ROUNDS = 11;
const LOAD = { connections: 10, ms: 400 };
const WARM_UP = { ...LOAD, ms: 1500 };

// The ids are text because json-server 1 would turn numbers into text.
const DATA = {
  posts: Array.from({ length: 200 }, (_, index) => ({
    id: String(index + 1),
    title: `Post ${index + 1}`,
    author: `author-${index % 20}`,
    views: (index * 7919) % 1009,
    body: 'The tide comes in twice a day. '.repeat(4),
  })),
  comments: Array.from({ length: 1000 }, (_, index) => ({
    id: String(index + 1),
    postId: String((index % 200) + 1),
    text: `Comment ${index + 1}`,
  })),
};

// `path0` is the same request in json-server 0.17's spelling.
const WORKLOADS = [
  { name: 'one record', path: '/posts/100' },
  { name: 'all 200 records', path: '/posts' },
  { name: 'filter', path: '/posts?author=author-7' },
  {
    name: 'sort and page',
    path: '/posts?_sort=views&_page=2&_per_page=20',
    path0: '/posts?_sort=views&_page=2&_limit=20',
  },
  { name: 'embed', path: '/posts/100?_embed=comments' },
  { name: 'update', method: 'PATCH', path: '/posts/100', body: '{"title":"Changed"}' },
  { name: 'create', method: 'POST', path: '/comments', body: '{"postId":"1","text":"New"}' },
];

function program(name, folder, ...args) {
  const root = fileURLToPath(new URL(`../${folder}`, import.meta.url));
  const { bin, version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const script = path.join(root, typeof bin === 'string' ? bin : Object.values(bin)[0]);
  return {
    name: `${name} ${version}`,
    command: [script, ...args],
    isOld: version.startsWith('0.17'),
  };
}

// json-server 1 has no request log, so the others run without theirs.
const PROGRAMS = [
  program('morgana', '.', 'serve', '--quiet'),
  program('json-server', 'node_modules/json-server', '--quiet'),
  program('json-server', 'node_modules/json-server-1'),
];

async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

const folder = mkdtempSync(path.join(os.tmpdir(), 'morgana-bench-'));
const children = [];

async function start({ command, ...rest }, index) {
  const file = `db-${index}.json`;
  writeFileSync(path.join(folder, file), JSON.stringify(DATA));
  const port = await freePort();
  const args = [...command, file, '--host', '127.0.0.1', '--port', port];
  children.push(
    spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] }),
  );
  for (let tries = 0; tries < 300; tries++) {
    if (await fetch(`http://127.0.0.1:${port}/posts/1`).catch(() => sleep(100)))
      return { ...rest, port };
  }
  throw new Error(`${rest.name} did not start.`);
}

const requestFor = ({ isOld }, { method = 'GET', path, path0, body }) => ({
  method,
  path: (isOld && path0) || path,
  body,
});

/** What a server answers, without what may differ: a new id, and json-server 1's page wrapper. */
async function answerOf(server, workload) {
  const { method, path, body } = requestFor(server, workload);
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(`http://127.0.0.1:${server.port}${path}`, { method, headers, body });
  const answer = await response.json();
  return method === 'POST' ? { ...answer, id: 'new' } : (answer.data ?? answer);
}

try {
  const servers = await Promise.all(PROGRAMS.map(start));
  const table = {};
  for (const workload of WORKLOADS) {
    const [ours, ...theirs] = await Promise.all(
      servers.map((server) => answerOf(server, workload)),
    );
    for (const answer of theirs) assert.deepEqual(ours, answer, `"${workload.name}" differs`);

    // The servers take turns, so that a busy moment of the machine hits them alike.
    const rates = servers.map(() => []);
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [index, server] of servers.entries()) {
        const load = round ? LOAD : WARM_UP;
        const rate = await requestsPerSecond(server.port, requestFor(server, workload), load);
        if (round) rates[index].push(rate);
      }
    }
    const medians = rates.map(median);
    table[workload.name] = {
      ...Object.fromEntries(servers.map(({ name }, index) => [name, Math.round(medians[index])])),
      'ratio to the faster': Number((medians[0] / Math.max(...medians.slice(1))).toFixed(1)),
    };
  }
  console.log(
    `Requests a second, median of ${ROUNDS} rounds of ${LOAD.ms} ms on ${LOAD.connections} connections.\n` +
      `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}.`,
  );
  console.table(table);
} finally {
  const running = children.filter((child) => child.kill());
  await Promise.all(running.map((child) => once(child, 'exit')));
  rmSync(folder, { recursive: true, force: true });
}
