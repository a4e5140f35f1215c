import { accessSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { MAX_DEPTH } from '../../../addon/documents/limits';
import { fail } from '../../../addon/support/errors';
import { isNestedTooDeeply } from '../../../addon/support/json';
import type { Attrs } from '../../../addon/support/objects';
import { shown } from '../../shared/read-text';
import { signatureOf } from '../../shared/signature';
import { lossesIn } from './losses';
import { replaceFile } from './replace-file';

/** A file as it was read. */
export interface Contents {
  bytes: Buffer;
  text: string;
  data: Attrs;
  /** Spells data in the file's format, if that is not JSON. */
  stringify?(data: unknown, indent: string): string;
}

const BYTE_ORDER_MARK = 'efbbbf';

/** Spells data with the indentation, line ends and byte-order mark that the file has. */
function inStyleOf({ bytes, text, stringify }: Contents, data: Attrs): Buffer {
  const indent = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';
  const mark = bytes.toString('hex', 0, 3) === BYTE_ORDER_MARK ? '\ufeff' : '';
  const written = `${stringify ? stringify(data, indent) : JSON.stringify(data, null, indent)}\n`;
  return Buffer.from(mark + (text.includes('\r\n') ? written.replaceAll('\n', '\r\n') : written));
}

/** Keeps a db.json in step with the server that was started from it, for `--write`. */
export class SavedFile {
  private bytes: Buffer;
  private savedJson: string;
  private signature?: string;
  private hasFailed = false;

  constructor(
    private readonly file: string,
    private readonly contents: Contents,
  ) {
    this.bytes = contents.bytes;
    this.savedJson = JSON.stringify(contents.data);
    const [loss] = contents.stringify ? [] : lossesIn(contents.text, shown(file));
    if (loss) fail('bad-data', `--write would lose data. ${loss}`);
    try {
      accessSync(file, constants.W_OK);
    } catch {
      fail('bad-file', `--write cannot change ${shown(file)}. Make it writable.`);
    }
  }

  /** False after someone else's edit, and after a change that could not be saved. */
  get isInStep(): boolean {
    if (this.hasFailed) return false;
    const signature = signatureOf(this.file);
    if (signature === this.signature) return true;
    if (signature === 'unreadable' || !readFileSync(this.file).equals(this.bytes)) return false;
    this.signature = signature;
    return true;
  }

  readonly save = (data: Attrs): void => {
    const json = JSON.stringify(data);
    if (json === this.savedJson) return;
    this.hasFailed = true;
    if (isNestedTooDeeply(json, MAX_DEPTH)) {
      fail('bad-data', `This would nest ${shown(this.file)} more than ${MAX_DEPTH} levels deep.`);
    }
    const bytes = inStyleOf(this.contents, data);
    if (!this.write(bytes)) {
      const problem = `${shown(this.file)} was edited meanwhile, so this change was not saved.`;
      fail('file-changed', `${problem} Send it again.`);
    }
    this.bytes = bytes;
    this.savedJson = json;
    this.hasFailed = false;
  };

  private write(bytes: Buffer): boolean {
    try {
      if (this.contents.stringify) this.keepOriginal();
      return replaceFile(this.file, this.bytes, bytes);
    } catch (error) {
      fail('bad-file', `${shown(this.file)} could not be saved: ${(error as Error).message}`);
    }
  }

  /** JSON5 loses its comments and its spelling of numbers when it is written again. */
  private keepOriginal(): void {
    const backup = `${this.file}.bak`;
    if (existsSync(backup)) return;
    writeFileSync(backup, this.contents.bytes);
    console.warn(`Morgana: Saving drops comments, so the original is kept as ${shown(backup)}.`);
  }
}
