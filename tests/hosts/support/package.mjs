import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { run } from './shell.mjs';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));

/** Packs the working tree as `npm publish` would. */
export async function packedTarball(folder) {
  await run(['npm', 'pack', '--pack-destination', folder], { cwd: repository });
  const tarball = fs.readdirSync(folder).find((file) => file.endsWith('.tgz'));
  return `file:${path.join(folder, tarball)}`;
}

/** A repository of the working tree's files, so that uncommitted changes are tested too. */
export async function gitUrl(folder) {
  const copy = path.join(folder, 'repository');
  const listing = await run(['git', 'ls-files', '-z', '-co', '--exclude-standard'], {
    cwd: repository,
  });
  for (const file of listing.split('\0').filter(Boolean)) {
    const source = path.join(repository, file);
    if (fs.existsSync(source)) fs.cpSync(source, path.join(copy, file));
  }
  await commitAll(copy);
  return `git+${pathToFileURL(copy)}`;
}

export async function commitAll(cwd) {
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await run(['git', 'init', '-q'], { cwd });
  await run(['git', 'add', '-A'], { cwd });
  await run(['git', ...settings.flatMap((each) => ['-c', each]), 'commit', '-qm', 'Start'], {
    cwd,
  });
}
