// Packs morganajs: the same source and version as the addon, without anything of Ember's build.
// The tarball goes into the folder that is given, or into the repository's root.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildDist, inStagingFolder } from './build/dist.mjs';
import { entries } from './build/entries.mjs';
import { LICENCES, licencesOf } from './build/licences.mjs';
import { enginesFor, manifestFields } from './build/manifest.mjs';

const repository = fileURLToPath(new URL('..', import.meta.url));
const destination = path.resolve(process.argv[2] ?? repository);
process.chdir(repository);

// Ember's build, and what the build bundles into dist/.
const LEFT_OUT = /^(@babel\/|broccoli-|ember-|@ember\/|pretender$)/;

// Babel installs as over 50 packages. The one module that uses it is bundled with it instead.
const COMPILER = { source: 'node/folder/compile.ts', name: '#compile', file: 'dist/compile.cjs' };

// It ships as it is, with all that it requires. It reads the declarations as text.
const MIGRATION = { source: 'lib/swap/command.js', data: ['compat/types.d.ts'] };

async function migrationFiles() {
  const { metafile } = await build({
    entryPoints: [MIGRATION.source],
    bundle: true,
    platform: 'node',
    packages: 'external',
    metafile: true,
    write: false,
  });
  const files = Object.keys(metafile.inputs).filter((file) => file !== 'package.json');
  return [...files, ...MIGRATION.data];
}

const addon = JSON.parse(fs.readFileSync('package.json', 'utf8'));

/** @param {Record<string, unknown>} byPackage */
const forEngine = (byPackage) =>
  Object.fromEntries(Object.entries(byPackage).filter(([name]) => !LEFT_OUT.test(name)));

// Yarn refuses a package for a dependency's `engines`, unless that dependency is optional.
const { '@faker-js/faker': faker, ...dependencies } = forEngine(addon.dependencies);
const optionalDependencies = { '@faker-js/faker': faker, ...addon.optionalDependencies };
const peerDependencies = forEngine(addon.peerDependencies);
const engineEntries = entries.filter(({ typesOnly }) => !typesOnly);

/** @param {string} folder */
async function bundleCompiler(folder) {
  const { metafile } = await build({
    entryPoints: [COMPILER.source],
    outfile: path.join(folder, COMPILER.file),
    bundle: true,
    platform: 'node',
    metafile: true,
    // Babel asks for it only to read a config file, which the compiler turns off.
    external: ['@babel/preset-typescript'],
    logLevel: 'error',
  });
  const licences = licencesOf(Object.keys(metafile.inputs));
  fs.appendFileSync(path.join(folder, 'dist', LICENCES), `\n\n${licences}`);
}

function engineManifest() {
  const { version, license } = addon;
  return {
    name: 'morganajs',
    version,
    description:
      'A whole fake back end in the browser or in Node. A drop-in successor to miragejs.',
    keywords: addon.keywords.filter((word) => word !== 'ember-addon'),
    license,
    ...manifestFields(engineEntries),
    imports: { [COMPILER.name]: `./${COMPILER.file}` },
    sideEffects: false,
    dependencies,
    optionalDependencies,
    peerDependencies,
    peerDependenciesMeta: forEngine(addon.peerDependenciesMeta),
    engines: enginesFor('root'),
  };
}

await inStagingFolder(async (folder) => {
  const packages = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const externals = { packages, files: { [COMPILER.source]: COMPILER.name } };
  await buildDist(engineEntries, `${folder}/dist`, externals);
  await bundleCompiler(folder);
  for (const file of ['LICENSE', 'README.md', 'docs', ...(await migrationFiles())]) {
    fs.cpSync(file, path.join(folder, file), { recursive: true });
  }
  fs.writeFileSync(`${folder}/package.json`, `${JSON.stringify(engineManifest(), null, 2)}\n`);
  const tarball = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim();
  fs.copyFileSync(path.join(folder, tarball), path.join(destination, tarball));
  console.log(path.join(destination, tarball));
});
