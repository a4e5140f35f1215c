// What dist/ holds for bundlers and versions of Node that are too old for its main files.
import fs from 'node:fs';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { isDependency } from './code.mjs';
import { oldBundlersEntry } from './entries.mjs';

/**
 * The root as one ES2019 file, for bundlers that do not read `exports`, such as webpack 4. It is
 * apart from the other builds because lowered class fields and private fields are slower.
 * @param {string} folder
 * @param {import('./code.mjs').Externals} externals
 */
export async function buildForOldBundlers(folder, externals) {
  const bundle = await rollup({
    input: `${folder}/index.mjs`,
    external: (id) => isDependency(id, externals),
  });
  const { output } = await bundle.generate({ format: 'es' });
  await bundle.close();
  const { code } = await transform(output[0].code, { target: 'es2019' });
  fs.writeFileSync(`${folder}/${oldBundlersEntry}`, code);
}

/**
 * Writes faces that check Node's version first, since an old Node would fail to link the entry.
 * @param {string} name
 * @param {string[]} exports
 * @param {string} folder
 */
export function buildCheckedFaces(name, exports, folder) {
  const check = `const refusal = servingRefusal('The "${name}" entry');
if (refusal) throw new Error(refusal);`;
  fs.writeFileSync(
    `${folder}/${name}.checked.mjs`,
    `import { servingRefusal } from './floors.cjs';
${check}
export const { ${exports.join(', ')} } = await import('./${name}.mjs');\n`,
  );
  fs.writeFileSync(
    `${folder}/${name}.checked.cjs`,
    `const { servingRefusal } = require('./floors.cjs');
${check}
module.exports = require('./${name}.cjs');\n`,
  );
  fs.copyFileSync('lib/floors.js', `${folder}/floors.cjs`);
}
