import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { LICENCES, licencesOf } from './licences.mjs';

/** @param {string} name @param {string} from */
function esBuildOf(name, from) {
  const manifest = createRequire(from).resolve(`${name}/package.json`);
  return path.join(manifest, '..', JSON.parse(readFileSync(manifest, 'utf8')).module);
}

/**
 * A Rollup plugin that bundles Pretender's ES build as it is published. It cannot stay an import,
 * because Node would pick the CommonJS build, which throws without a page.
 */
export function bundlePretender() {
  const pretender = esBuildOf('pretender', import.meta.url);
  const files = new Map([['pretender', pretender]]);
  for (const name of ['fake-xml-http-request', 'route-recognizer']) {
    files.set(name, esBuildOf(name, pretender));
  }

  return {
    name: 'bundle-pretender',
    resolveId: (id) => files.get(id),
    banner: ({ moduleIds }) =>
      moduleIds.includes(pretender) ? `/*! Includes Pretender (MIT): see ${LICENCES} */` : '',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: LICENCES, source: licencesOf([...files.values()]) });
    },
  };
}
