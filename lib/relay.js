'use strict';

const fs = require('node:fs');
const path = require('node:path');

/**
 * A module within the app that hands `specifier` on to a file outside it, which could not resolve
 * that name as the app does. Its path is absolute, and so stays right when Vite moves the importing
 * code into its cache.
 * @param {string} root
 * @param {string} specifier
 */
function relayFor(root, specifier) {
  const file = path.join(root, 'tmp/morgana', `${Buffer.from(specifier).toString('hex')}.js`);
  const source = JSON.stringify(specifier);
  if (!fs.existsSync(file)) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(
      file,
      `import * as all from ${source};\nexport * from ${source};\n` +
        "export default Reflect.get(all, 'default');\n",
    );
  }
  return file.replaceAll(path.sep, '/');
}

module.exports = { relayFor };
