'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { importPath, readText } = require('./files');
const { buildError } = require('./settings');

/**
 * @typedef {object} Edit
 * @property {Buffer | undefined} before Undefined for a new file.
 * @property {string} text
 * @property {(text: string) => Buffer} encode
 * @property {string[]} reasons
 */

/** Changes to a project's files. They are only remembered until `write`, which makes all or none. */
class Edits {
  /** @type {Map<string, Edit>} */
  #files = new Map();

  /** @param {string} file */
  #current(file) {
    const planned = this.#files.get(file);
    if (planned || !fs.existsSync(file)) return planned;
    const { text, encode } = readText(file);
    const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
    return {
      before: fs.readFileSync(file),
      text: text.slice(mark.length),
      encode: (/** @type {string} */ edited) => encode(mark + edited),
      reasons: [],
    };
  }

  /**
   * The file's text with the changes so far. Undefined if there is no such file.
   * @param {string} file
   */
  read(file) {
    return this.#current(file)?.text;
  }

  /**
   * The file keeps its encoding.
   * @param {string} file
   * @param {string} text
   * @param {string} reason
   */
  change(file, text, reason) {
    const current = this.#current(file);
    if (current?.text === text) return;
    const { before, encode = Buffer.from, reasons = [] } = current ?? {};
    this.#files.set(file, { before, text, encode, reasons: [...reasons, reason] });
  }

  get files() {
    return [...this.#files.keys()];
  }

  /**
   * A line for each change.
   * @param {string} folder Files are named from here.
   */
  describe(folder) {
    return [...this.#files].flatMap(([file, { before, reasons }]) =>
      reasons.map((why) => `  ${before ? 'update' : 'create'} ${shown(folder, file)}: ${why}`),
    );
  }

  /** Writes in place, so that each file keeps its owner, its mode and the links to it. */
  write() {
    /** @type {(() => void)[]} */
    const undos = [];
    try {
      for (const [file, { before, text, encode }] of this.#files) {
        const newFolder = fs.mkdirSync(path.dirname(file), { recursive: true });
        undos.unshift(() => restore(file, before, newFolder));
        fs.writeFileSync(file, encode(text));
      }
    } catch (error) {
      for (const undo of undos) undo();
      const { message } = /** @type {Error} */ (error);
      throw buildError(`no file was changed, because one cannot be written. ${message}`);
    }
  }
}

/**
 * @param {string} file
 * @param {Buffer | undefined} before
 * @param {string | undefined} newFolder The topmost folder that was made for the file.
 */
function restore(file, before, newFolder) {
  if (!before) fs.rmSync(newFolder ?? file, { recursive: true, force: true });
  else if (!fs.readFileSync(file).equals(before)) fs.writeFileSync(file, before);
}

/**
 * A path as a message gives it.
 * @param {string} folder
 * @param {string} file
 */
function shown(folder, file) {
  return importPath(folder, file).replace(/^\.\/(?=.)/, '');
}

/**
 * Makes the changes that `plan` asks for, and prints them.
 * @param {import('./ember-cli').Project} project
 * @param {(edits: Edits) => void} plan
 */
function editProject({ root, ui }, plan) {
  const edits = new Edits();
  plan(edits);
  edits.write();
  for (const line of edits.describe(root)) ui.writeLine(line);
}

/**
 * New lines for a file, with the line ends that it has.
 * @param {string | undefined} text
 * @param {string} lines
 */
function withLineEndsOf(text, lines) {
  return text?.includes('\r\n') ? lines.replace(/\r?\n/g, '\r\n') : lines;
}

module.exports = { editProject, Edits, shown, withLineEndsOf };
