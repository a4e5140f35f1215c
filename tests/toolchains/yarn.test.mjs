import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packedTarball } from '../hosts/support/package.mjs';
import { useProject } from './project.mjs';

// Ember's own build packages bring these, and their newest versions ask for Node 20. An app that
// installs on Node 18 has older ones in its lock file.
const resolutions = {
  '@glimmer/syntax': '0.94.9',
  'pkg-entry-points': '1.1.1',
  'quick-temp': '0.1.8',
};

const project = useProject();

test('yarn installs the addon on Node 18 with no flag', async () => {
  project.write('package.json', JSON.stringify({ private: true, resolutions }));
  const output = await project.yarnOn(18, 'add', '--dev', await packedTarball(project.root));
  assert.match(output, /ember-cli-morgana@/);
});
