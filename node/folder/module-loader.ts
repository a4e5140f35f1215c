import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { parseJson } from '../../addon/documents/parse-json';
import type { Attrs } from '../../addon/support/objects';
import { warnOfLosses } from '../json-server/files/losses';
import { readText, shown } from '../shared/read-text';
import { compile, IMPORT_META } from './compile';
import { importGlob } from './import-glob';

export interface LoaderOptions {
  environment: string;
  /** Names that the files see as globals. More may be added later. */
  globals: Attrs;
  /** What a file gets for an import. */
  resolve(specifier: string, importer: string): unknown;
  onRead?(file: string): void;
}

/** Compiles and runs files, each once. */
export class ModuleLoader {
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly running: string[] = [];
  private readonly standIns: string[];

  constructor(private readonly options: LoaderOptions) {
    this.standIns = Object.keys(options.globals);
  }

  /** The file whose top level is running now, if any. */
  get runningFile(): string | undefined {
    return this.running.at(-1);
  }

  load(file: string): unknown {
    const known = this.modules.get(file);
    if (known) return known.exports;
    // Listed before it runs, so that circular imports end.
    const module: { exports: unknown } = { exports: {} };
    this.modules.set(file, module);
    this.running.push(file);
    try {
      this.run(file, module);
      return module.exports;
    } catch (error) {
      this.modules.delete(file);
      throw error;
    } finally {
      this.running.pop();
    }
  }

  private run(file: string, module: { exports: unknown }): void {
    const { environment, globals, resolve, onRead } = this.options;
    onRead?.(file);
    const source = readText(file);
    if (file.endsWith('.json')) {
      module.exports = parseJson(source, shown(file));
      warnOfLosses(source, shown(file));
      return;
    }

    const isDevelopment = environment !== 'production';
    const require = (specifier: string): unknown => resolve(specifier, file);
    const scope = {
      module,
      exports: module.exports,
      require,
      __filename: file,
      __dirname: path.dirname(file),
      [IMPORT_META]: {
        url: pathToFileURL(file).href,
        filename: file,
        dirname: path.dirname(file),
        glob: importGlob(file, require),
        env: { MODE: environment, DEV: isDevelopment, PROD: !isDevelopment },
      },
    };
    compileFunction(compile(source, file, this.standIns), [], {
      filename: file,
      contextExtensions: [globals, scope],
    })();
  }
}
