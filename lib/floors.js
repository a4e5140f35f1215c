'use strict';

/** The oldest version of Node, or of TypeScript, that each part works with. */
const FLOORS = {
  /** The root entry, and `morgana migrate`. */
  root: '14.18',
  /** The Ember addon's install, generators and build. */
  addon: '16.0',
  /** The addon's install, under a package manager that insists on its dependencies' `engines`. */
  install: '18.0',
  /** The `node` and `playwright` entries, and `morgana serve`. */
  serving: '20.19',
  /** The declarations compile, with skipLibCheck. */
  typescript: '4.7',
  /** They infer all that the manual says. */
  inference: '5.4',
};

/**
 * @param {string} version Such as '18.20.8' or 'v18.20.8'.
 * @param {string} floor One of FLOORS.
 */
function isBelow(version, floor) {
  const [major = 0, minor = 0] = (version.match(/\d+/g) ?? []).map(Number);
  const [leastMajor = 0, leastMinor = 0] = floor.split('.').map(Number);
  return major === leastMajor ? minor < leastMinor : major < leastMajor;
}

/**
 * What to say if this Node is too old for the serving code; nothing if it will do.
 * @param {string} part What the user asked for, as the start of a sentence.
 */
function servingRefusal(part) {
  const { node } = process.versions;
  if (!isBelow(node, FLOORS.serving)) return undefined;
  return `Morgana: ${part} needs Node ${FLOORS.serving} or later, and this is Node ${node}.`;
}

module.exports = { FLOORS, isBelow, servingRefusal };
