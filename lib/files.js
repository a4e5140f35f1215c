'use strict';

const fs = require('node:fs');
const path = require('node:path');

/** The folders at a package's top that hold no source. */
const BUILD_OUTPUT = ['dist', 'tmp', 'coverage'];

/** @param {string} entry */
const isHidden = (entry) => path.basename(entry).startsWith('.');

/**
 * What a search of a whole project passes over, such as a database's folder that another user owns.
 * @param {string} entry
 */
function isUnreadable(entry) {
  try {
    fs.accessSync(entry, fs.constants.R_OK);
    return false;
  } catch {
    return true;
  }
}

/**
 * The files under `folder` as sorted, relative, forward-slash paths; none if it does not exist.
 * @param {string} folder
 * @param {(entry: string) => boolean} skips Picks the files and folders to leave out.
 * @param {string[]} above The real folders on the way here, to which a link may lead back.
 * @returns {string[]}
 */
function listFiles(folder, skips = isHidden, above = []) {
  if (!fs.existsSync(folder)) return [];
  const real = fs.realpathSync(folder);
  if (above.includes(real)) return [];
  return fs
    .readdirSync(folder)
    .filter((name) => name !== 'node_modules' && !skips(path.join(folder, name)))
    .flatMap((name) => {
      const child = path.join(folder, name);
      const stats = fs.statSync(child, { throwIfNoEntry: false });
      if (stats?.isDirectory())
        return listFiles(child, skips, [...above, real]).map((file) => `${name}/${file}`);
      return stats?.isFile() ? [name] : [];
    })
    .sort();
}

/**
 * A path as an import or a tsconfig spells it: relative, with forward slashes and a leading dot.
 * @param {string} fromFolder
 * @param {string} to
 */
function importPath(fromFolder, to) {
  const relative = path.relative(fromFolder, to).split(path.sep).join('/');
  return /^\.\.(\/|$)/.test(relative) ? relative : `./${relative}`;
}

/**
 * On Windows, tools spell one path with either slash, and its drive letter in either case.
 * @param {string} folder
 * @param {string} file
 */
function isInside(folder, file, paths = path) {
  const relative = paths.relative(folder, file);
  return relative !== '' && relative.split(paths.sep)[0] !== '..' && !paths.isAbsolute(relative);
}

/**
 * @param {string} first
 * @param {string} second
 */
function isSamePath(first, second, paths = path) {
  return paths.relative(first, second) === '';
}

/**
 * A folder and those above it, nearest first.
 * @param {string} folder
 * @returns {string[]}
 */
function foldersUpFrom(folder) {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/**
 * The file that a module path without its extension stands for.
 * @param {string} modulePath
 */
function findModule(modulePath) {
  return [`${modulePath}.ts`, `${modulePath}.js`].find((file) => fs.existsSync(file));
}

/**
 * A file's text, and a function that encodes an edit of it as the file is encoded.
 * @param {string} file
 * @returns {{ text: string, encode(text: string): Buffer }}
 */
function readText(file) {
  const bytes = fs.readFileSync(file);
  const mark = bytes.length % 2 === 0 && bytes.toString('hex', 0, 2);
  if (mark === 'feff') {
    return {
      text: bytes.swap16().toString('utf16le'),
      encode: (text) => Buffer.from(text, 'utf16le').swap16(),
    };
  }
  // Latin-1 gives every byte back, whichever code page it was meant in.
  const narrow = Buffer.from(bytes.toString()).equals(bytes) ? 'utf8' : 'latin1';
  const encoding = mark === 'fffe' ? 'utf16le' : narrow;
  return { text: bytes.toString(encoding), encode: (text) => Buffer.from(text, encoding) };
}

/**
 * A file's text without a byte-order mark, or '' if there is no such file.
 * @param {string} file
 */
function textIn(file) {
  const isFile = fs.existsSync(file) && fs.statSync(file).isFile();
  return isFile ? readText(file).text.replace(/^\uFEFF/, '') : '';
}

module.exports = {
  BUILD_OUTPUT,
  findModule,
  foldersUpFrom,
  importPath,
  isHidden,
  isInside,
  isSamePath,
  isUnreadable,
  listFiles,
  readText,
  textIn,
};
