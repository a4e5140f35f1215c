// The files that make Mirage's module paths lead to the one engine.
import fs from 'node:fs';
import path from 'node:path';
import { MIRAGE_MODULES, ownNameOf } from '../../lib/mirage-modules.js';

/** @param {string} file @param {string} text */
export function writeFile(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** @param {import('../../lib/mirage-modules.js').MirageModule} module */
function reExport({ from, names, hasNoDefault }) {
  if (hasNoDefault) return `export * from '${from}';\n`;
  if (!names) return `export * from '${from}';\nexport { default } from '${from}';\n`;
  const list = Object.entries(names).map(([name, ours]) => `${ours} as ${name}`);
  return `export { ${list.join(', ')} } from '${from}';\n`;
}

/**
 * Writes compat/ and a module for each old path, in the three parts that lib/addon.js reads.
 * @param {string} folder
 */
export function buildOldNames(folder) {
  for (const part of ['addon', 'classic']) {
    fs.cpSync(`compat/${part}`, path.join(folder, part), { recursive: true });
  }
  for (const [name, module] of MIRAGE_MODULES) {
    if (module.hasOnlyTypes) continue;
    const write = (part, file) => writeFile(`${folder}/${part}/${file}.js`, reExport(module));
    const part = module.isForTests ? 'test-support' : 'addon';
    const spellings = module.spellings ?? [];
    const isFolder = !name.includes('/') || spellings.includes(`${name}/index`);
    write(part, isFolder ? `${name}/index` : name);
    if (module.names) write(part, ownNameOf(name, module));
    // The classic loader takes an extension for a part of the name.
    if (spellings.includes(`${name}.js`)) write('classic', `${name}.js`);
  }
}

/**
 * Writes the files of miragejs's dist/, for tools that do not read `exports`. Each asks for the
 * package's folder, and so gets whichever build that tool takes for the root.
 * @param {string[]} names
 * @param {string} folder
 */
export function buildMirageFiles(names, folder) {
  for (const name of names) {
    const isEs = name.endsWith('-esm');
    const text = isEs ? reExport({ from: '..' }) : "module.exports = require('..');\n";
    writeFile(`${folder}/${name}.js`, text);
  }
}
