import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { LICENCES, licencesOf } from './licences.mjs';

/** @param {string} name @param {string} from */
function esBuildOf(name, from) {
  const manifest = createRequire(from).resolve(`${name}/package.json`);
  return path.join(manifest, '..', JSON.parse(readFileSync(manifest, 'utf8')).module);
}

/** Pretender cannot stay an import: Node would pick its CommonJS build, which throws without a page. */
function pretenderFiles() {
  const pretender = esBuildOf('pretender', import.meta.url);
  const files = new Map([['pretender', pretender]]);
  for (const name of ['fake-xml-http-request', 'route-recognizer']) {
    files.set(name, esBuildOf(name, pretender));
  }
  return files;
}

/** A Rollup plugin that puts Pretender into dist/, and the licences beside it. */
export function bundlePretender() {
  const published = pretenderFiles();
  const credit = `/*! Includes Pretender (MIT): see ${LICENCES} */`;
  return {
    name: 'bundle-pretender',
    resolveId: (id) => published.get(id),
    banner: ({ moduleIds }) => (moduleIds.includes(published.get('pretender')) ? credit : ''),
    generateBundle() {
      const source = licencesOf([...published.values()].toSorted());
      this.emitFile({ type: 'asset', fileName: LICENCES, source });
    },
  };
}
