import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { fail, MorganaError } from '../../addon/support/errors';
import type { Attrs } from '../../addon/support/objects';
import { parseJson } from '../json/parse-json';
import { readText, shown } from '../shared/read-text';
import { findFile } from './app';
import type { App } from './app';
import { compile, IMPORT_META, usesDecorators } from './compile';
import { FALLBACK_MODULES, OWN_MODULES } from './own-modules';

const EMBER_PACKAGE =
  /^(@ember(-data)?\/|@glimmer\/|@embroider\/|@warp-drive\/|ember(-|$)|require$)/;

const NEEDS_THE_APP =
  'needs the Ember app, which does not run in Node. Keep that import out of the mirage folder. ' +
  'If it is there to get models, define them in mirage/models or pass "models" to createServer.';

/** Loads a folder's files and what they import, each once, with the names an Ember build knows. */
export class ModuleLoader {
  /** Names that the files see as globals. */
  readonly globals: Attrs = Object.create(null);
  private readonly modules = new Map<string, { exports: unknown }>();

  constructor(
    private readonly app: App,
    private readonly environment: string,
    private readonly onRead?: (file: string) => void,
  ) {}

  load(file: string): unknown {
    const known = this.modules.get(file);
    if (known) return known.exports;
    // Listed before it runs, so that circular imports end.
    const module: { exports: unknown } = { exports: {} };
    this.modules.set(file, module);
    this.onRead?.(file);
    const source = readText(file);
    if (file.endsWith('.json')) {
      module.exports = parseJson(source, file);
      return module.exports;
    }

    const isDevelopment = this.environment !== 'production';
    const scope = {
      module,
      exports: module.exports,
      require: (name: string) => this.import(name, file),
      __filename: file,
      __dirname: path.dirname(file),
      [IMPORT_META]: {
        url: pathToFileURL(file).href,
        env: { MODE: this.environment, DEV: isDevelopment, PROD: !isDevelopment },
      },
    };
    compileFunction(compile(source, file), [], {
      filename: file,
      contextExtensions: [this.globals, scope],
    })();

    // The app imports what its config function returns, not the function.
    if (file === this.app.configFile && typeof module.exports === 'function') {
      module.exports = module.exports(this.environment);
    }
    return module.exports;
  }

  private import(name: string, importer: string): unknown {
    const own = OWN_MODULES.get(name);
    if (own) return own;
    const isPath = name.startsWith('.') || path.isAbsolute(name);
    const prefix = isPath ? undefined : this.appPrefixOf(name, importer);
    if (!isPath && !prefix) return this.importPackage(name, importer);

    const file = prefix
      ? this.app.moduleFile(name.slice(prefix.length + 1))
      : this.app.relativeFile(path.resolve(path.dirname(importer), name));
    if (!file)
      fail('bad-import', `${shown(importer)} imports "${name}", but there is no such file.`);
    try {
      return this.load(file);
    } catch (error) {
      if (!usesDecorators(error)) throw error;
      fail(
        'needs-ember',
        `${shown(importer)} imports "${name}", which has decorators and so ${NEEDS_THE_APP}`,
      );
    }
  }

  /** The app's name, if `name` starts with it. */
  private appPrefixOf(name: string, importer: string): string | undefined {
    if (importer === this.app.configFile) return undefined;
    const read = (file: string): Attrs => (findFile(file) ? (this.load(file) as Attrs) : {});
    const ifPrefix = (prefix: unknown): string | undefined =>
      typeof prefix === 'string' && name.startsWith(`${prefix}/`) ? prefix : undefined;
    return (
      ifPrefix(read(path.join(this.app.root, 'package.json'))['name']) ??
      (isInstalled(name, importer)
        ? undefined
        : ifPrefix(read(this.app.configFile)['modulePrefix']))
    );
  }

  private importPackage(name: string, importer: string): unknown {
    const fallback = FALLBACK_MODULES.get(name);
    if (fallback && !isInstalled(name, importer)) return fallback;
    try {
      return createRequire(importer)(name);
    } catch (cause) {
      const start = `${shown(importer)} imports "${name}", which`;
      if (EMBER_PACKAGE.test(name)) fail('needs-ember', `${start} ${NEEDS_THE_APP}`);
      const reason = String((cause as Error).message).split('\n')[0];
      const problem = isInstalled(name, importer)
        ? `does not load in Node: ${reason}`
        : `Node cannot find. Install it. (${reason})`;
      throw new MorganaError('bad-import', `${start} ${problem}`, { cause });
    }
  }
}

function isInstalled(name: string, importer: string): boolean {
  try {
    createRequire(importer).resolve(name);
    return true;
  } catch {
    return false;
  }
}
