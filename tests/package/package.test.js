// These try dist/, so `npm run build` comes first.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { Linter } from 'eslint';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { entries, mirageFiles } from '../../scripts/build/entries.mjs';
import { enginesFor, manifestFields } from '../../scripts/build/manifest.mjs';
import { repository } from '../node/support/command.js';
import { tempFolder } from '../node/support/setup.js';

const read = (file) => readFileSync(path.join(repository, file), 'utf8');

/** A project that has the package under the npm alias `miragejs`. */
function project(files) {
  const folder = tempFolder(files);
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(repository, path.join(folder, 'node_modules/miragejs'), 'junction');
  return folder;
}

const subpath = ({ name }) => (name === 'index' ? 'miragejs' : `miragejs/${name}`);

function bundleForBrowser(contents) {
  return build({
    stdin: { contents, resolveDir: project() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
    logLevel: 'silent',
    tsconfigRaw: {},
  });
}

const packagesIn = ({ metafile }) => [
  ...new Set(
    Object.keys(metafile.inputs).flatMap(
      (file) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [],
    ),
  ),
];

describe('package.json', () => {
  test('lists the entries, and the build has made each file', () => {
    expect(manifest).toMatchObject({ ...manifestFields(), engines: enginesFor('addon') });
    const files = JSON.stringify(manifestFields()).match(/(?<=[:[]"(\.\/)?)(dist|compat)\/[^"*]+/g);
    expect(files.filter((file) => !existsSync(path.join(repository, file)))).toEqual([]);
  });

  test('has a lock file that names no registry and no local path', () => {
    expect(read('package-lock.json')).not.toMatch(/"resolved"|"file:|"link": true/);
  });
});

describe('in a browser bundle', () => {
  test('the root pulls in no optional entry', async () => {
    const result = await bundleForBrowser(
      `export * from 'miragejs'; export { default } from 'miragejs';`,
    );
    expect(packagesIn(result)).toEqual(['inflected', 'set-cookie-parser']);
    const files = Object.keys(result.metafile.inputs).filter((file) => file.includes('dist/'));
    expect(files.some((file) => file.includes('engine'))).toBe(true);
    expect(
      files.filter((file) =>
        /dist\/.*(faker|inspector|openapi|recordings|graphql|channels|plugin|node\.|playwright)/.test(
          file,
        ),
      ),
    ).toEqual([]);
  });

  test('no browser entry pulls in anything of Node', async () => {
    const forBrowser = entries.filter(
      ({ source, typesOnly }) => !typesOnly && source.startsWith('addon/'),
    );
    const result = await bundleForBrowser(
      forBrowser.map((entry, index) => `export * as e${index} from '${subpath(entry)}';`).join(''),
    );
    expect(packagesIn(result).sort()).toEqual([
      '@cfworker/json-schema',
      '@faker-js/faker',
      'drange',
      'graphql',
      'inflected',
      'js-yaml',
      'jsonc-parser',
      'randexp',
      'ret',
      'set-cookie-parser',
    ]);
    // The same bundler settings do notice Node's modules.
    await expect(bundleForBrowser(`export * from 'miragejs/node';`)).rejects.toThrow('node:http');
  });
});

describe("the files of miragejs's dist/", () => {
  const paths = mirageFiles.flatMap((name) => [
    `miragejs/dist/${name}`,
    `miragejs/dist/${name}.js`,
  ]);

  /** Finds the package's files as if it had no `exports`. */
  const ignoreExports = {
    name: 'ignore-exports',
    setup({ onResolve, resolve }) {
      onResolve({ filter: /^miragejs/ }, ({ path: name, kind }) =>
        resolve(name.replace('miragejs', '.'), { kind, resolveDir: repository }),
      );
    },
  };

  test.each([
    ['reads `exports`', {}],
    ['knows only `module`', { plugins: [ignoreExports], mainFields: ['module', 'main'] }],
    ['knows only `main`', { plugins: [ignoreExports], mainFields: ['main'] }],
  ])('are the one engine for a bundler that %s', async (_, options) => {
    const contents = `import { Server } from 'miragejs';
      ${paths.map((name, at) => `import { Server as Server${at} } from '${name}';`).join('\n')}
      console.log(JSON.stringify([${paths.map((_, at) => `Server${at} === Server`)}]));`;
    const stdin = { contents, resolveDir: project() };
    const { outputFiles } = await build({
      ...options,
      stdin,
      bundle: true,
      write: false,
      tsconfigRaw: {},
    });
    const printed = execFileSync(process.execPath, { input: outputFiles[0].text });
    expect(JSON.parse(printed)).toEqual(Array(6).fill(true));
  });
});

test('the `module` file is ES2019, and imports only packages that are too', () => {
  const imported = read(manifest.module).match(/(?<=^import .* from ")[^"]+/gm);
  expect(imported).toEqual(['inflected', 'set-cookie-parser']);
  const theirs = imported.map(
    (name) =>
      `node_modules/${name}/${JSON.parse(read(`node_modules/${name}/package.json`)).module}`,
  );
  const parses = (file) =>
    !new Linter().verify(read(file), { languageOptions: { ecmaVersion: 2019 } })[0]?.fatal;
  expect([manifest.module, ...theirs].filter((file) => !parses(file))).toEqual([]);
  expect(parses('dist/shared/engine.mjs')).toBe(false);
});

test('the other builds keep their class fields and private members, which are faster', () => {
  for (const file of ['shared/engine.mjs', 'shared/engine.cjs', 'ember/es/shared/engine.js']) {
    expect(read(`dist/${file}`)).not.toMatch(/__privateGet|__publicField/);
  }
});

describe('in plain Node', () => {
  const script = (load) => `(async () => {
    const globals = () => JSON.stringify([Object.keys(globalThis), String(fetch), typeof XMLHttpRequest]);
    const found = globals();
    for (const name of ${JSON.stringify(entries.filter(({ typesOnly }) => !typesOnly).map(subpath))}) await ${load}(name);
    const { Server } = await ${load}('miragejs');
    const { loadFolder, listen } = await ${load}('miragejs/node');
    const server = await loadFolder('mirage', { environment: 'test' });
    const isUntouched = globals() === found;
    const response = await fetch((await listen(server)).url);
    const isOneEngine = (await import('miragejs')).Server === require('miragejs').Server;
    console.log(JSON.stringify([server instanceof Server, isUntouched, await response.json(), isOneEngine]));
    server.shutdown();
  })();`;

  test.each([
    ['import', 'import', [], true],
    ['require', 'require', [], true],
    ['the CommonJS build', 'require', ['--no-experimental-require-module'], false],
  ])(
    '%s gives all entries one engine, and the process ends',
    async (_, load, flags, isOneEngine) => {
      const cwd = project({
        'main.cjs': script(load),
        'mirage/config.ts': `
        import { createServer, Response } from 'miragejs';
        export default (config: object) =>
          createServer({ ...config, routes() { this.get('/', () => new Response(200, {}, [1])); } });`,
      });
      const { stdout, stderr } = await promisify(execFile)(
        process.execPath,
        [...flags, 'main.cjs'],
        { cwd },
      );
      expect([JSON.parse(stdout), stderr]).toEqual([[true, true, [1], isOneEngine], '']);
    },
  );
});

describe('the types', () => {
  const source = `
    ${entries.map((entry, index) => `import type * as e${index} from '${subpath(entry)}';`).join('\n')}
    import Mirage, { createServer, Model } from 'miragejs';
    import { Response } from 'miragejs/dist/mirage-esm';
    import faker from 'miragejs/faker';
    import { intercept, listen } from 'miragejs/node';
    import { mockPage } from 'miragejs/playwright';
    import type Schema from 'miragejs/orm/schema';
    import type { AnyRegistry } from 'miragejs/-types';

    const server = createServer({ models: { post: Model } });
    export type Aliased = Schema<AnyRegistry>;
    export const name: string = faker.person.firstName();
    export const { Factory } = Mirage;
    export const code: number = new Response(200).code;
    export const url: Promise<string> = listen(server, { port: 0 }).then(({ url }) => url);
    intercept(server)();
    // @ts-expect-error
    listen(server, { port: 'web' });
    // @ts-expect-error
    mockPage(server, server);`;

  test.each([
    ['node10', 'commonjs', ['main.ts']],
    ['node16', 'node16', ['main.cts', 'main.mts']],
    ['bundler', 'esnext', ['main.ts']],
  ])('resolve under %s', (moduleResolution, module, names) => {
    const folder = project(Object.fromEntries(names.map((name) => [name, source])));
    const settings = { moduleResolution, module, target: 'es2022', strict: true, types: [] };
    const { options } = ts.convertCompilerOptionsFromJson(settings, folder);
    const program = ts.createProgram(
      names.map((name) => path.join(folder, name)),
      options,
    );
    // Our declarations are checked too, as they are for a user without skipLibCheck.
    const problems = program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.includes('node_modules'))
      .flatMap((file) => program.getSemanticDiagnostics(file));
    expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe('');
  });
});

describe('the bundled libraries', () => {
  test.each(['pretender', 'fake-xml-http-request', 'route-recognizer'])(
    '%s keeps its licence',
    (name) => {
      const notices = read('dist/THIRD-PARTY-LICENSES.txt').split(/^(?=\S+ \d+\.\d+\.\d+$)/m);
      expect(notices.find((notice) => notice.startsWith(`${name} `))).toContain(
        'Permission is hereby granted',
      );
    },
  );
});
