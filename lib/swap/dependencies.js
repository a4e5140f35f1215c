'use strict';

// Puts our package in Mirage's place in each package.json of the workspace.

const { dependsOn, findInstalled, isClassicAddon } = require('../packages');
const { OWN_NAME } = require('../rivals');
const { Manifest } = require('./package-json');
const { admitsUs, isAliased, OWN_RANGE, specOf } = require('./replacement');

/** @typedef {import('../ember-cli').Installed} Installed */
/** @typedef {import('./plan').Plan} Plan */
/** @typedef {import('./package-json').Section} Section */

const OLD_ADDON = 'ember-cli-mirage';
const PEERS = 'peerDependencies';

/**
 * What Mirage installed and apps use without listing it, with a range for when it is gone already.
 * The inflector is needed even without an import: it names the tables, and has template helpers.
 */
const BROUGHT_ALONG = [
  { name: 'ember-inflector', by: OLD_ADDON, range: '^6.0.0', needsNoImport: true },
  { name: 'ember-get-config', by: OLD_ADDON, range: '^2.1.1' },
  { name: 'lodash', by: 'miragejs', range: '^4.17.21' },
  { name: 'pretender', by: 'miragejs', range: '^3.4.7', comesWith: OWN_NAME },
];

/** An alias under its name may come from an earlier plan. @param {Installed} member */
const listsOldAddon = (member) => dependsOn(member, OLD_ADDON) && !isAliased(member, OLD_ADDON);

/**
 * Makes one of Mirage's names an alias in each section that lists it, and else in `usual`.
 * @param {Plan} plan
 * @param {Installed} member
 * @param {{ name: string, usual: Section, why: string }} entry
 */
function alias({ edits, replacement }, member, { name, usual, why }) {
  const manifest = new Manifest(edits, member.root);
  const range = member.pkg[PEERS]?.[name];
  if (range && !admitsUs(range)) {
    manifest.depend(PEERS, name, `${range} || ${OWN_RANGE}`, 'to let the alias in');
  }
  if (isAliased(member, name)) return;
  /** @type {Section[]} */
  const sections = manifest.sectionsOf(name).filter((section) => section !== PEERS);
  // A peer cannot be an alias, and a package manager would fetch the real one for it.
  if (sections.length === 0) sections.push(range ? 'devDependencies' : usual);
  for (const section of sections) {
    manifest.depend(section, name, replacement.aliasIn(member.root), why);
  }
}

/**
 * Lists our addon wherever Mirage's is listed.
 * @param {Plan} plan
 * @param {Installed} member
 */
function addAddon({ edits, replacement }, member) {
  const manifest = new Manifest(edits, member.root);
  const why = `in place of "${OLD_ADDON}"`;
  const spec = specOf(member, OWN_NAME) ?? replacement.specIn(member.root);
  const sections = manifest.sectionsOf(OLD_ADDON);
  for (const section of sections) {
    if (manifest.pkg[section]?.[OWN_NAME]) continue;
    manifest.depend(section, OWN_NAME, section === PEERS ? OWN_RANGE : spec, why);
  }
  // `ember install` has put it there, where the packages that use this one would not get it.
  const isMisplaced = sections.includes('dependencies') && !sections.includes('devDependencies');
  if (isMisplaced && member.pkg.devDependencies?.[OWN_NAME]) {
    manifest.remove('devDependencies', OWN_NAME);
  }
  const meta = member.pkg.peerDependenciesMeta;
  if (meta?.[OLD_ADDON] && !meta[OWN_NAME]) {
    const reason = `give "${OWN_NAME}" the peerDependenciesMeta of "${OLD_ADDON}"`;
    manifest.set(['peerDependenciesMeta', OWN_NAME], meta[OLD_ADDON], reason);
  }
}

/**
 * Our addon answers to the old addon's name. That name stays only for a package that looks for it.
 * @param {Plan} plan
 * @param {Installed} member
 */
function dropOldAddon(plan, member) {
  const { edits, survey } = plan;
  // A v2 addon may import only what it lists.
  const needsName = (/** @type {Installed} */ each) =>
    survey.members.includes(each)
      ? !isClassicAddon(each) && dependsOn(each, OLD_ADDON)
      : Boolean(each.pkg[PEERS]?.[OLD_ADDON]);
  const asker = survey
    .usersOf(member)
    .flatMap((each) => [each, ...survey.packagesOf(each)])
    .find(needsName);
  if (asker) {
    const why = `because ${asker.pkg.name} asks for it`;
    alias(plan, member, { name: OLD_ADDON, usual: 'devDependencies', why });
    return;
  }
  const manifest = new Manifest(edits, member.root);
  for (const section of manifest.sectionsOf(OLD_ADDON)) manifest.remove(section, OLD_ADDON);
  if (member.pkg.peerDependenciesMeta?.[OLD_ADDON]) {
    const reason = `remove "${OLD_ADDON}" from peerDependenciesMeta`;
    manifest.set(['peerDependenciesMeta', OLD_ADDON], undefined, reason);
  }
}

/**
 * @param {Plan} plan
 * @param {Installed} member
 * @param {{ section: Section, had: string[] }} mirage Where it was listed, and as which packages.
 */
function keepWhatMirageBrought({ edits, survey, replacement }, member, { section, had }) {
  // With the old addon gone, it is only a guess that the tables were named by its inflector.
  const hasOtherInflector = !listsOldAddon(member) && dependsOn(member, '@warp-drive/utilities');
  for (const { name, by, range, needsNoImport, comesWith } of BROUGHT_ALONG) {
    if (!had.includes(by) || comesWith === replacement.name || dependsOn(member, name)) continue;
    const others =
      by === OLD_ADDON ? survey.addonsOf(member).filter(isClassicAddon) : survey.packagesOf(member);
    if (others.some(({ pkg }) => pkg.name === name)) continue;
    const imports = (/** @type {Installed} */ user) =>
      !dependsOn(user, name) && survey.scriptsImporting(user, [name]).length > 0;
    const isNeededAnyway = needsNoImport && !hasOtherInflector;
    if (!isNeededAnyway && !survey.usersOf(member).some(imports)) continue;

    const mirage = findInstalled(member.root, by);
    const version = findInstalled(mirage?.root ?? member.root, name)?.pkg.version;
    const spec = version ? `^${version}` : range;
    new Manifest(edits, member.root).depend(section, name, spec, `which came with ${by}`);
  }
}

/**
 * @param {Plan} plan
 * @param {Installed} member
 * @param {boolean} hasMirageFolder Whether its mock was written for Mirage, listed still or not.
 */
function swapDependencies(plan, member, hasMirageFolder) {
  const manifest = new Manifest(plan.edits, member.root);
  const listsAddon = plan.survey.listsAddon(member);
  const ownsMock = listsAddon || dependsOn(member, 'miragejs');
  if (!ownsMock) return;
  const [section = 'devDependencies'] = [OLD_ADDON, 'miragejs', OWN_NAME]
    .flatMap((name) => manifest.sectionsOf(name))
    .filter((each) => each !== PEERS);

  if (listsAddon) {
    addAddon(plan, member);
    dropOldAddon(plan, member);
  }
  const why = listsAddon ? 'for Node code and packages built on Mirage' : 'so that imports stay';
  alias(plan, member, { name: 'miragejs', usual: section, why });

  // An app that had only miragejs lost no inflector, and a new one would displace its own rules.
  const hadAddon = listsOldAddon(member) || (listsAddon && hasMirageFolder);
  const had = hadAddon ? [OLD_ADDON, 'miragejs'] : ['miragejs'];
  keepWhatMirageBrought(plan, member, { section, had });
}

module.exports = { swapDependencies };
