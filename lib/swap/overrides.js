'use strict';

// Keeps the real Mirage from coming back through a pinned version or through another package.

const fs = require('node:fs');
const path = require('node:path');
const { withLineEndsOf } = require('../edits');
const { dependsOn } = require('../packages');
const { OLD_PACKAGES } = require('../rivals');
const { Manifest } = require('./package-json');
const { admitsUs, isAliased, specOf } = require('./replacement');
const { PNPM_FILE, readPnpmFile } = require('./workspace');

/** @typedef {import('./plan').Plan} Plan */

const WOULD_BRING = 'would bring the real one';

/**
 * Which of Mirage's packages a key such as `a>miragejs`, `a/miragejs` or `miragejs@0.1` stands for.
 * @param {string} key
 */
function oldPackageIn(key) {
  return /(?:^|>|(?<!@[^/>]+)\/)(miragejs|ember-cli-mirage)(?:@[^>/]*)?$/.exec(key)?.[1];
}

/**
 * The places in some overrides that pin Mirage. Those of npm may be nested.
 * @param {unknown} overrides
 * @param {string[]} location
 * @returns {{ location: string[], name: string, spec: string }[]}
 */
function pinsIn(overrides, location) {
  return Object.entries(overrides ?? {}).flatMap(([key, value]) => {
    if (typeof value !== 'string') return pinsIn(value, [...location, key]);
    const [parent = ''] = location.slice(-1);
    const name = oldPackageIn(key === '.' ? parent : key);
    return name ? { location: [...location, key], name, spec: value } : [];
  });
}

/**
 * npm refuses an override that differs from what the same package.json depends on.
 * @param {Plan} plan
 * @param {string} name
 */
function aliasAtTop({ edits, survey, manager, replacement }, name) {
  const top = { root: survey.root, pkg: new Manifest(edits, survey.root).pkg };
  // npm reads an override's path from the folder of whichever package it applies to.
  const folder = manager.name === 'npm' ? undefined : survey.root;
  return (isAliased(top, name) && specOf(top, name)) || replacement.aliasIn(folder);
}

/**
 * Sets an entry under `overrides` in pnpm's own file.
 * @param {Plan} plan
 * @param {string} key
 * @param {string} spec
 * @param {string} reason
 */
function overrideInPnpmFile({ edits, survey, obstacles }, key, spec, reason) {
  const file = path.join(survey.root, PNPM_FILE);
  const text = edits.read(file) ?? '';
  const [block, heading, body = ''] =
    /^(overrides:[ \t]*(?:#.*)?\r?\n)((?:[ \t#].*(?:\r?\n|$)|\r?\n)*)/m.exec(text) ?? [];
  const indent = /^[ \t]+(?=[^\s#])/m.exec(body)?.[0];
  if (!block || !indent) {
    obstacles.push(
      `${file} has its overrides in an unusual layout. Set "${key}" to "${spec}" there.`,
    );
    return;
  }
  const lines = body.split(/(?<=\n)/);
  const index = lines.findIndex((line) => /^\s*(['"]?)(.*?)\1\s*:\s/.exec(line)?.[2] === key);
  const entry = withLineEndsOf(text, `${indent}${JSON.stringify(key)}: ${JSON.stringify(spec)}\n`);
  lines.splice(Math.max(index, 0), index < 0 ? 0 : 1, entry);
  edits.change(
    file,
    text.replace(block, () => heading + lines.join('')),
    reason,
  );
}

/**
 * @param {Plan} plan
 * @param {string[]} location Within the topmost package.json, unless it starts with pnpm's file.
 * @param {string} name
 * @param {string} why
 */
function override(plan, location, name, why) {
  const spec = aliasAtTop(plan, name);
  const [key = name] = location.filter((each) => each !== '.').slice(-1);
  const reason = `override "${key}" with "${spec}", ${why}`;
  if (location[0] === PNPM_FILE) overrideInPnpmFile(plan, key, spec, reason);
  else new Manifest(plan.edits, plan.survey.root).set(location, spec, reason);
}

/**
 * Where the project's package manager reads an override of `name` from.
 * @param {Plan} plan
 * @param {string} name
 */
function placeFor({ edits, survey, manager }, name) {
  const { overrides, pnpm } = new Manifest(edits, survey.root).pkg;
  if (manager.name === 'npm' || (manager.name === 'bun' && overrides)) {
    return typeof overrides?.[name] === 'object' ? ['overrides', name, '.'] : ['overrides', name];
  }
  if (manager.name !== 'pnpm') return ['resolutions', name];
  if (readPnpmFile(survey.root).overrides) return [PNPM_FILE, name];
  return pnpm?.overrides ? ['pnpm', 'overrides', name] : ['resolutions', name];
}

/**
 * Why `name` needs an override, if it does.
 * @param {Plan} plan
 * @param {string} name
 */
function reasonToOverride({ edits, survey, manager }, name) {
  /** @param {{ root: string }} owner */
  const listsIt = ({ root }) => dependsOn(new Manifest(edits, root), name);
  const isListed = survey.members.some(listsIt);
  const isNpm = manager.name === 'npm';
  const bringer = survey.outsiders().find(({ pkg }) => {
    const [own, peer] = [pkg.dependencies?.[name], pkg.peerDependencies?.[name]];
    // Only npm lets the topmost alias stand in for a dependency, and only it insists on peers.
    if (own) return !(isNpm && listsIt(survey) && admitsUs(own));
    if (!peer) return false;
    return isListed ? isNpm && !admitsUs(peer) : !pkg.peerDependenciesMeta?.[name]?.optional;
  });
  if (bringer) return `because ${bringer.pkg.name} ${WOULD_BRING}`;
  const isPlugAndPlay = fs.existsSync(path.join(survey.root, '.pnp.cjs'));
  return isPlugAndPlay && isListed ? 'in case another package depends on it' : undefined;
}

/**
 * In a workspace, npm applies no new override to a package that it has locked at the top. It does
 * replace that package if the topmost package.json asks for the alias.
 * @param {Plan} plan
 */
function aliasAtTopForNpm({ edits, survey, manager, replacement }) {
  const top = new Manifest(edits, survey.root);
  const bringers = survey.outsiders().filter(({ pkg }) => pkg.dependencies?.miragejs);
  const [first] = bringers;
  if (manager.name !== 'npm' || !first || dependsOn(top, 'miragejs')) return;
  const needsOverride = bringers.some(({ pkg }) => !admitsUs(pkg.dependencies?.miragejs ?? ''));
  const spec = replacement.aliasIn(needsOverride ? undefined : survey.root);
  top.depend('devDependencies', 'miragejs', spec, `because ${first.pkg.name} ${WOULD_BRING}`);
}

/** @param {Plan} plan */
function overrideMirage(plan) {
  aliasAtTopForNpm(plan);
  const { overrides, resolutions, pnpm } = new Manifest(plan.edits, plan.survey.root).pkg;
  const pins = [
    ...pinsIn(overrides, ['overrides']),
    ...pinsIn(resolutions, ['resolutions']),
    ...pinsIn(pnpm?.overrides, ['pnpm', 'overrides']),
    ...pinsIn(readPnpmFile(plan.survey.root).overrides, [PNPM_FILE]),
  ];
  for (const { location, name, spec } of pins) {
    if (spec !== aliasAtTop(plan, name)) override(plan, location, name, 'in place of a pin');
  }
  for (const name of OLD_PACKAGES) {
    const place = placeFor(plan, name);
    const why = reasonToOverride(plan, name);
    const isPinned = pins.some(({ location }) => location.join() === place.join());
    if (why && !isPinned) override(plan, place, name, why);
  }
}

module.exports = { oldPackageIn, overrideMirage };
