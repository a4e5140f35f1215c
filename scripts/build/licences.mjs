import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const LICENCES = 'THIRD-PARTY-LICENSES.txt';

/** @param {string} root */
function noticeOf(root) {
  const { name, version, license } = JSON.parse(readFileSync(`${root}/package.json`, 'utf8'));
  const file = readdirSync(root).find((each) => /^licen[cs]e/i.test(each));
  const text = file ? readFileSync(path.join(root, file), 'utf8') : `Licence: ${license}\n`;
  return `${name} ${version}\n\n${text}`;
}

/**
 * The licence of each package that one of these bundled files belongs to.
 * @param {string[]} files
 */
export function licencesOf(files) {
  const roots = files.map(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll(path.sep, '/'))?.[0],
  );
  const packages = [...new Set(roots)].filter((root) => root && existsSync(root));
  return packages.map(noticeOf).join('\n\n');
}
