import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';

function writeToDisk(file: string, bytes: Buffer, mode: number): void {
  const descriptor = openSync(file, 'wx', mode);
  try {
    // The umask has had its say in `openSync`.
    fchmodSync(descriptor, mode);
    writeFileSync(descriptor, bytes);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Replaces a file by renaming a complete copy over it, so that it is whole at every moment. If it
 * no longer holds `expected`, it is left alone and the result is false.
 */
export function replaceFile(file: string, expected: Buffer, bytes: Buffer): boolean {
  // A link stays a link.
  const real = realpathSync(file);
  const copy = path.join(path.dirname(real), `.${path.basename(real)}.${process.pid}.tmp`);
  try {
    rmSync(copy, { force: true });
    writeToDisk(copy, bytes, statSync(real).mode);
    // Checked after the slow part, to leave an editor no time in between.
    if (!readFileSync(real).equals(expected)) return false;
    renameSync(copy, real);
    return true;
  } finally {
    rmSync(copy, { force: true });
  }
}
