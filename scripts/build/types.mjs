import path from 'node:path';
import ts from 'typescript';

/** @param {string} from @param {string} to */
function relativeImport(from, to) {
  const relative = path.relative(path.dirname(from), to).replaceAll(path.sep, '/');
  return relative.startsWith('.') ? relative : `./${relative}`;
}

/**
 * Emits one declaration file for each source file under `folder`/types, and for each entry a
 * CommonJS and an ES face. Both faces lead to the same declarations, so their classes are the same.
 * @param {{ name: string, source: string }[]} entries
 * @param {string} folder
 */
export function buildTypes(entries, folder) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const outDir = path.resolve(folder, 'types');
  /** @type {ts.CompilerOptions} */
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, process.cwd()).options,
    pathsBasePath: process.cwd(),
    rootDir: process.cwd(),
    outDir,
    noEmit: false,
    // `npm run lint` is the type check.
    noCheck: true,
    stripInternal: true,
    declaration: true,
    emitDeclarationOnly: true,
  };
  const program = ts.createProgram(
    entries.map(({ source }) => source),
    options,
  );
  /** @param {string} source */
  const declarationOf = (source) => path.join(outDir, path.relative('.', source).slice(0, -3));

  // Only an Ember build knows paths such as ember-cli-morgana/ember/start-mirage.
  const { diagnostics } = program.emit(undefined, (file, text) => {
    const portable = text.replace(
      // Lines of a comment keep the name that users write.
      /(?<=^(?! *\/?\*).*(?:from |import\()['"])ember-cli-morgana(\/[^'"]*)?(?=['"])/gm,
      (id) => {
        const { resolvedModule } = ts.resolveModuleName(id, file, options, ts.sys);
        if (!resolvedModule)
          throw new Error(`${file} imports ${id}, which tsconfig.json does not map.`);
        return relativeImport(file, declarationOf(resolvedModule.resolvedFileName));
      },
    );
    ts.sys.writeFile(file, portable);
  });
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }

  const checker = program.getTypeChecker();
  for (const { name, source } of entries) {
    const face = path.resolve(folder, name);
    const target = `'${relativeImport(face, declarationOf(source))}.js'`;
    const module = checker.getSymbolAtLocation(program.getSourceFile(source));
    const named = `export * from ${target};\n`;
    const [commonDefault, esDefault] = defaultExports(checker, module, target);
    ts.sys.writeFile(`${face}.d.ts`, named + commonDefault);
    ts.sys.writeFile(`${face}.d.mts`, named + esDefault);
  }
}

/**
 * The lines that pass on a module's default export, for the CommonJS face and for the ES face.
 * @param {ts.TypeChecker} checker
 * @param {ts.Symbol} module
 * @param {string} target
 */
function defaultExports(checker, module, target) {
  /** @param {ts.Symbol} symbol */
  const meaning = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const given = module.exports.get('default');
  if (!given) return ['', ''];
  const twin = [...module.exports.values()].find(
    (symbol) => symbol !== given && meaning(symbol) === meaning(given),
  );
  return [
    `export { default } from ${target};\n`,
    // To an ES module under node16, the default of a CommonJS declaration is the whole module.
    twin
      ? `export { ${twin.name} as default } from ${target};\n`
      : `import entry = require(${target});\nexport default entry.default;\n`,
  ];
}
