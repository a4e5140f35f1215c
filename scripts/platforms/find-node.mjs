import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * The binary that a variable such as NODE_24_BIN names, or else a Node that is installed from npm
 * into tmp/ on first use.
 * @param {number | string} version Such as 24 or '14.18'.
 */
export function findNode(version) {
  const given = process.env[`NODE_${parseInt(version)}_BIN`];
  if (given) return given;
  const name = `node-${process.platform}-${process.arch}`;
  const folder = path.join(root, `tmp/node-${version}`);
  const binary = path.join(folder, 'node_modules', name, 'bin/node');
  if (!existsSync(binary)) {
    const args = ['install', '--prefix', folder, '--no-audit', '--no-fund', `${name}@${version}`];
    execFileSync('npm', args, { stdio: 'inherit' });
  }
  return binary;
}

/** `env`, in which `node` is that version. */
export function envWithNode(version, env) {
  return { ...env, PATH: path.dirname(findNode(version)) + path.delimiter + env.PATH };
}
