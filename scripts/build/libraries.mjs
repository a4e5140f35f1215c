import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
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

/**
 * Small libraries, each with what is used of it. Finding and linking their many files would take
 * a tenth of the command's start.
 */
export const JOINED = {
  '@cfworker/json-schema': 'format, ucs2length, validate',
  'jsonc-parser': 'printParseErrorCode, visit',
  randexp: 'default',
};

/** A library as one ES module, and the files that went into it. @param {string} name */
async function join(name) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${JOINED[name]} } from '${name}';`, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, files: Object.keys(metafile.inputs) };
}

/** @param {string[]} names */
const creditFor = (names) =>
  names.length > 0 ? `/*! Includes ${names.join(', ')} (MIT): see ${LICENCES} */` : '';

/**
 * A Rollup plugin that builds some of the JOINED libraries in.
 * @param {string[]} names
 * @param {string[]} files Gets the files that went in.
 */
export function joinLibraries(names, files = []) {
  const isJoined = (id) => names.includes(id);
  return {
    name: 'join-libraries',
    resolveId: (id) => (isJoined(id) ? id : null),
    async load(id) {
      if (!isJoined(id)) return null;
      const joined = await join(id);
      files.push(...joined.files);
      return joined.code;
    },
    banner: ({ moduleIds }) => creditFor(moduleIds.filter(isJoined)),
  };
}

/** Rollup plugins that put these libraries into dist/, and their licences beside them. */
export function bundleLibraries() {
  const published = pretenderFiles();
  const files = [...published.values()];

  return [
    joinLibraries(Object.keys(JOINED), files),
    {
      name: 'bundle-pretender',
      resolveId: (id) => published.get(id),
      banner: ({ moduleIds }) =>
        creditFor(moduleIds.includes(published.get('pretender')) ? ['Pretender'] : []),
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: LICENCES, source: licencesOf(files.toSorted()) });
      },
    },
  ];
}
