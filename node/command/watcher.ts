import { relative } from 'node:path';
import { signatureOf } from '../shared/signature';

const INTERVAL_MS = 200;

/**
 * Polls, because change events miss editors that save by renaming, mounted volumes and network
 * drives. Add a path before reading it, so that no edit falls in between.
 */
export class Watcher {
  private readonly signatures = new Map<string, string>();

  /** `output` is a file that the command itself keeps writing. */
  constructor(private readonly output?: string) {}

  readonly add = (path: string): void => {
    if (this.output && relative(this.output, path) === '') return;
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
