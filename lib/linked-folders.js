'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { isInside, isSamePath, listFiles } = require('./files');

/**
 * The path with every link followed, or as it is if there is nothing there.
 * @param {string} file
 */
function realPathOf(file) {
  return fs.existsSync(file) ? fs.realpathSync(file) : file;
}

/**
 * Vite follows symbolic links, so it names a linked file by where that really is. This gives a
 * function that tells the path of such a file within `directory`; undefined for any other file.
 * @param {string} directory
 */
function pathsWithin(directory) {
  const files = listFiles(directory).map((file) => path.join(directory, file));
  const places = new Set([directory, ...files.map((file) => path.dirname(file)), ...files]);
  const links = [...places]
    .map((apparent) => ({ apparent, real: realPathOf(apparent) }))
    .filter(({ apparent, real }) => apparent !== real);

  return (/** @type {string} */ file) => {
    if (isInside(directory, file)) return file;
    const link = links.find(({ real }) => isSamePath(real, file) || isInside(real, file));
    return link && path.join(link.apparent, path.relative(link.real, file));
  };
}

module.exports = { pathsWithin, realPathOf };
