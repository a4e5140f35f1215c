import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { applyCuts, CUTS, fetchWhereMissing } from './pretender-cuts.mjs';

const LICENCES = 'THIRD-PARTY-LICENSES.txt';

/** @param {string} name @param {string} from */
function readPackage(name, from) {
  const manifest = createRequire(from).resolve(`${name}/package.json`);
  const { version, module } = JSON.parse(readFileSync(manifest, 'utf8'));
  const [file, licence] = [module, 'LICENSE'].map((each) => path.join(manifest, '..', each));
  const notice = `${name} ${version}\n\n${readFileSync(licence, 'utf8')}`;
  return { name, file, notice, source: readFileSync(file, 'utf8') };
}

/** A Rollup plugin that bundles the used part of Pretender, with the licences of what it bundles. */
export function bundlePretender() {
  const pretender = readPackage('pretender', import.meta.url);
  const packages = [pretender, readPackage('fake-xml-http-request', pretender.file)];
  const holdsPretender = ({ moduleIds }) => moduleIds.includes(pretender.file);
  let format;

  return {
    name: 'bundle-pretender',
    resolveId: (id) => packages.find(({ name }) => name === id)?.file,
    load(id) {
      const bundled = packages.find(({ file }) => file === id);
      return bundled && applyCuts(bundled.source, CUTS[bundled.name]);
    },
    renderStart(output) {
      format = output.format;
    },
    banner: (chunk) =>
      holdsPretender(chunk) ? `/*! Includes parts of Pretender (MIT): see ${LICENCES} */` : '',
    intro: (chunk) =>
      holdsPretender(chunk) && format === 'cjs' ? fetchWhereMissing(pretender.source) : '',
    generateBundle() {
      const source = packages.map(({ notice }) => notice).join('\n\n');
      this.emitFile({ type: 'asset', fileName: LICENCES, source });
    },
  };
}
