// A user's project: the built package in its node_modules, and sources to compile against it.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

export const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };
export const NODE_16 = { module: 'node16', moduleResolution: 'node16' };
export const NODE_10 = { module: 'commonjs', moduleResolution: 'node10' };

/** The checks that Ember's own tsconfig adds to `strict`. */
export const STRICTER = {
  noImplicitOverride: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
};

const SHIPPED = ['package.json', 'dist', 'compat/types.d.ts'];

class Project {
  constructor(type) {
    // Within the checkout, so that the package finds its dependencies.
    fs.mkdirSync(path.join(root, 'tmp'), { recursive: true });
    this.root = fs.mkdtempSync(path.join(root, 'tmp/types-'));
    onTestFinished(() => fs.rmSync(this.root, { recursive: true }));
    this.write({ 'package.json': JSON.stringify({ name: 'my-app', type }) });
    this.ui = { writeLine() {} };
  }

  /** Installs the built package, under an alias if `name` is another. */
  install(name = 'ember-cli-morgana') {
    for (const file of SHIPPED) {
      const target = path.join(this.root, 'node_modules', name, file);
      fs.cpSync(path.join(root, file), target, { recursive: true });
    }
    return this;
  }

  /** Copies in a folder of tests/types. */
  add(folder) {
    fs.cpSync(path.join(root, 'tests/types', folder), this.root, { recursive: true });
    return this;
  }

  write(files) {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.root, file)), { recursive: true });
      fs.writeFileSync(path.join(this.root, file), text);
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(path.join(this.root, file), 'utf8');
  }

  program(options) {
    const compilerOptions = { strict: true, target: 'es2022', types: [], ...options };
    const config = ts.parseJsonConfigFileContent({ compilerOptions }, ts.sys, this.root);
    if (config.errors.length > 0) throw new Error(describe(config.errors[0]));
    return ts.createProgram(config.fileNames, config.options);
  }

  /** The errors in the project's files and, with `ofPackage`, in the package's declarations too. */
  errors(options, { ofPackage = false } = {}) {
    const program = this.program(options);
    const isChecked = ({ fileName }) =>
      path.resolve(fileName).startsWith(this.root) &&
      (ofPackage || !fileName.includes('/node_modules/'));
    const diagnostics = program
      .getSourceFiles()
      .filter(isChecked)
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
        ...(options.declaration ? program.getDeclarationDiagnostics(file) : []),
      ]);
    return [...program.getOptionsDiagnostics(), ...diagnostics].map(describe);
  }
}

function describe({ file, start, messageText }) {
  const line = file && file.getLineAndCharacterOfPosition(start).line + 1;
  const place = file ? `${file.fileName.replace(/.*\/tmp\/types-\w+\//, '')}:${line} ` : '';
  return place + ts.flattenDiagnosticMessageText(messageText, '\n');
}

/** An empty project, which is removed when the test ends. */
export const createProject = (type = 'module') => new Project(type);
