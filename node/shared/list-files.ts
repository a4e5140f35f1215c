import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** The files under `folder`, as paths within it with forward slashes. Links are followed. */
export function listFiles(folder: string, above: string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((name) => {
      const entry = path.join(folder, name);
      const stats = statSync(entry, { throwIfNoEntry: false });
      if (!stats?.isDirectory()) return stats ? name : [];
      return listFiles(entry, [...above, real]).map((inner) => `${name}/${inner}`);
    });
}
