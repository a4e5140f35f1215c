import { statSync } from 'node:fs';
import { listFiles } from '../shared/list-files';

const INTERVAL_MS = 200;

/** Changes when a file's content or a folder's list of files does. */
function signatureOf(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return listFiles(path).join('\0');
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}

/**
 * Polls, because change events miss editors that save by renaming, mounted volumes and network
 * drives. Add a path before reading it, so that no edit falls in between.
 */
export class Watcher {
  private readonly signatures = new Map<string, string>();

  readonly add = (path: string): void => {
    this.signatures.set(path, signatureOf(path));
  };

  start(onChange: () => void): void {
    let isDue = false;
    setInterval(() => {
      const before = [...this.signatures];
      for (const [path] of before) this.add(path);
      const hasChanged = before.some(
        ([path, signature]) => this.signatures.get(path) !== signature,
      );
      // One quiet round first, so that a save in progress is not read.
      if (isDue && !hasChanged) onChange();
      isDue = hasChanged;
    }, INTERVAL_MS).unref();
  }
}
