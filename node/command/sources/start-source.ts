import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { didYouMean, fail } from '../../../addon/support/errors';
import { misuse } from '../arguments';
import type { OptionName, ServeOptions } from '../options';
import { readSource } from './read-source';
import type { Kind, OnRead, Started } from './source';
import { startDb } from './start-db';
import {
  blankServer,
  startGraphQL,
  startHar,
  startOpenApiFile,
  startPostman,
} from './start-document';

const KIND_NAMES: Record<Kind, string> = {
  folder: 'a mirage folder',
  db: 'a JSON file of data',
  openapi: 'an OpenAPI document',
  postman: 'a Postman collection',
  har: 'a HAR recording',
  graphql: 'a GraphQL schema',
};

const STARTERS = {
  db: startDb,
  openapi: startOpenApiFile,
  postman: startPostman,
  har: startHar,
  graphql: startGraphQL,
};

/** The options that only some kinds of source take. */
const KINDS_FOR_OPTION: [OptionName, Kind[]][] = [
  ['scenario', ['folder']],
  ['namespace', ['db', 'openapi']],
  ['write', ['db']],
  ['json-server', ['db']],
  ['id', ['db']],
  ['seed', ['openapi']],
  ['credentials', ['openapi']],
  ['allow-refs', ['openapi']],
  ['environment', ['postman']],
];

function checkOptionsFit(options: ServeOptions, kind?: Kind): void {
  for (const [option, kinds] of KINDS_FOR_OPTION) {
    if (options[option] === undefined || (kind && kinds.includes(kind))) continue;
    const found = kind ? `${options.path} is ${KIND_NAMES[kind]}` : 'no path was given';
    misuse(
      `--${option} is for ${kinds.map((each) => KIND_NAMES[each]).join(' or ')}, but ${found}.`,
    );
  }
}

function missingPath(given: string): never {
  const parent = path.dirname(given);
  const isServable = (name: string): boolean =>
    /\.(json5?|ya?ml|har|graphql)$|^db\.|mirage/i.test(name) &&
    !/^(\.|package|pnpm|tsconfig)/.test(name);
  const neighbours = (existsSync(parent) ? readdirSync(parent) : []).filter(isServable);
  if (existsSync(path.join(parent, 'app/mirage'))) neighbours.push('app/mirage');
  const hint = didYouMean(path.basename(given), neighbours);
  fail('bad-path', `There is no ${given}.${hint} Give the path of a mirage folder or a file.`);
}

async function startMirageFolder(
  folder: string,
  { scenario }: ServeOptions,
  onRead?: OnRead,
): Promise<Started> {
  const { startFolder } = await import('../../folder/start-folder');
  const server = await startFolder(folder, { timing: 0, ...(scenario && { scenario }) }, onRead);
  // A config function need not pass its options on.
  if (scenario && server.currentScenario !== scenario) server.loadScenario(scenario);
  return { server };
}

/** Starts a server for the path. The code for each kind is loaded only when it is needed. */
export async function startSource(options: ServeOptions, onRead?: OnRead): Promise<Started> {
  const given = options.path;
  if (given === undefined) {
    checkOptionsFit(options);
    return { server: blankServer(), summary: '  Every request goes to the proxy.' };
  }
  onRead?.(given);
  if (!existsSync(given)) missingPath(given);
  if (statSync(given).isDirectory()) {
    checkOptionsFit(options, 'folder');
    return startMirageFolder(given, options, onRead);
  }

  const source = await readSource(given, onRead);
  checkOptionsFit(options, source.kind);
  return STARTERS[source.kind](source, options, onRead);
}
