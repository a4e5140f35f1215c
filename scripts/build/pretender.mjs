import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const pretenderManifest = createRequire(import.meta.url).resolve('pretender/package.json');
const MANIFESTS = {
  pretender: pretenderManifest,
  'fake-xml-http-request': createRequire(pretenderManifest).resolve(
    'fake-xml-http-request/package.json',
  ),
};

/**
 * The engine has its own router and leaves fetch native, so these parts of Pretender never run.
 * Each cut removes from its first marker up to, but not including, its second.
 */
const CUTS = [
  ["import RouteRecognizer from 'route-recognizer';", 'import FakeXMLHttpRequest'],
  // The URL parser, the route registry and the fetch polyfill, which also throws in Node.
  ['var commonjsGlobal =', 'function createPassthrough('],
  ['this.hosts = new Hosts();', 'this.handlers = [];'],
  ['this._fetchProps = FakeFetch', 'this.running = true;'],
  [
    'this._fetchProps.forEach(function (name) {\n            self[name] =',
    'this.ctx.pretender = undefined;',
  ],
  ['Pretender.prototype.register =', 'Pretender.prototype.handleRequest ='],
  ['Pretender.prototype._handlerFor =', 'return Pretender;'],
  ['\nPretender.parseURL = parseURL;', 'export default Pretender;'],
];

/** @param {string} source @param {string} marker */
function positionOf(source, marker) {
  const position = source.indexOf(marker);
  if (position === -1 || source.includes(marker, position + 1)) {
    throw new Error(
      `Pretender's source does not hold ${JSON.stringify(marker)} exactly once. ` +
        'Update the cuts in scripts/build/pretender.mjs for this version.',
    );
  }
  return position;
}

/** @param {string} source Pretender's ES build. */
export function cutPretender(source) {
  return CUTS.reduce((rest, [from, upTo]) => {
    const [start, end] = [positionOf(rest, from), positionOf(rest, upTo)];
    if (end < start) throw new Error(`In Pretender's source, "${upTo}" now precedes "${from}".`);
    return rest.slice(0, start) + rest.slice(end);
  }, source);
}

/** A Rollup plugin that bundles the used part of Pretender, with the licences of what it bundles. */
export function bundlePretender() {
  const packages = Object.entries(MANIFESTS).map(([name, manifest]) => {
    const { version, module } = JSON.parse(readFileSync(manifest, 'utf8'));
    const folder = path.dirname(manifest);
    return {
      name,
      version,
      file: path.join(folder, module),
      licence: path.join(folder, 'LICENSE'),
    };
  });

  return {
    name: 'bundle-pretender',
    resolveId: (id) => packages.find(({ name }) => name === id)?.file,
    load(id) {
      const bundled = packages.find(({ file }) => file === id);
      if (!bundled) return null;
      const source = readFileSync(id, 'utf8');
      return bundled.name === 'pretender' ? cutPretender(source) : source;
    },
    banner: ({ moduleIds }) =>
      packages.some(({ file }) => moduleIds.includes(file))
        ? '/*! Includes parts of pretender and fake-xml-http-request (MIT): see THIRD-PARTY-LICENSES.txt */'
        : '',
    generateBundle() {
      const notices = packages.map(
        ({ name, version, licence }) => `${name} ${version}\n\n${readFileSync(licence, 'utf8')}`,
      );
      this.emitFile({
        type: 'asset',
        fileName: 'THIRD-PARTY-LICENSES.txt',
        source: notices.join('\n\n'),
      });
    },
  };
}
