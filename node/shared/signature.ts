import { statSync } from 'node:fs';
import { listFiles } from './list-files';

/** Changes when a file's content or a folder's list of files does. */
export function signatureOf(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return listFiles(path).join('\0');
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}
