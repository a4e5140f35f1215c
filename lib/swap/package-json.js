'use strict';

const path = require('node:path');
const { applyEdits, modify, parse } = require('jsonc-parser');
const { SECTIONS } = require('../packages');
const { buildError } = require('../settings');

/** @typedef {(typeof SECTIONS)[number]} Section */

/** Edits one package.json in its own layout. */
class Manifest {
  /**
   * @param {import('../edits').Edits} edits
   * @param {string} root
   */
  constructor(edits, root) {
    this.edits = edits;
    this.root = root;
    this.file = path.join(root, 'package.json');
  }

  get #text() {
    return this.edits.read(this.file) ?? '{\n}\n';
  }

  /** @returns {import('../ember-cli').PackageJson} */
  get pkg() {
    /** @type {import('jsonc-parser').ParseError[]} */
    const errors = [];
    const pkg = parse(this.#text, errors, { allowTrailingComma: true });
    if (errors.length > 0) throw buildError(`${this.file} is not valid JSON. Correct it first.`);
    return pkg;
  }

  /**
   * The sections that list a package.
   * @param {string} name
   */
  sectionsOf(name) {
    const { pkg } = this;
    return SECTIONS.filter((section) => pkg[section]?.[name]);
  }

  /**
   * A new key gets its place in the alphabet, and undefined removes one.
   * @param {string[]} location
   * @param {unknown} value
   * @param {string} reason
   */
  set(location, value, reason) {
    const text = this.#text;
    const indent = /\n([ \t]+)"/.exec(text)?.[1] ?? '  ';
    const layout = { insertSpaces: !indent.includes('\t'), tabSize: indent.length };
    const changes = modify(text, location, value, {
      formattingOptions: text.trim().includes('\n') ? layout : undefined,
      getInsertionIndex(keys) {
        const [key = ''] = location.slice(-1);
        const next = keys.findIndex((other) => other > key);
        // The top level has no such order.
        return next < 0 || keys.includes('name') ? keys.length : next;
      },
    });
    this.edits.change(this.file, applyEdits(text, changes), reason);
  }

  /**
   * @param {Section} section
   * @param {string} name
   * @param {string} spec
   * @param {string} why
   */
  depend(section, name, spec, why) {
    if (this.pkg[section]?.[name] === spec) return;
    this.set([section, name], spec, `set "${name}" to "${spec}" in ${section}, ${why}`);
  }

  /** @param {Section} section @param {string} name */
  remove(section, name) {
    this.set([section, name], undefined, `remove "${name}" from ${section}`);
  }
}

module.exports = { Manifest };
