'use strict';

const { buildError } = require('../settings');
const { install } = require('./package-manager');
const { needsInstall, planSwap, usersOfRealMirage } = require('./plan');

/** @typedef {import('./plan').Plan} Plan */
/** @typedef {import('../ember-cli').Project['ui']} Ui */
/** @typedef {{ dryRun?: boolean, skipInstall?: boolean, force?: boolean }} Options */

/**
 * Prints the plan, with its obstacles first, and writes it.
 * @param {Plan} plan
 * @param {Ui} ui
 * @param {Options} options
 */
function write({ folder, edits, obstacles, notes, replacement }, ui, { dryRun, force }) {
  const isStopped = obstacles.length > 0 && edits.files.length > 0 && !force;
  if (isStopped && !dryRun) {
    throw buildError(
      `nothing was changed, because of this:\n  ${obstacles.join('\n  ')}\n` +
        `Mend that and run \`npx ${replacement.name} migrate\`, or add --force to swap now.`,
    );
  }
  for (const obstacle of obstacles) ui.writeWarnLine(obstacle);
  if (!dryRun) edits.write();
  for (const line of edits.describe(folder)) ui.writeLine(line);
  for (const note of notes) ui.writeWarnLine(note);
}

/**
 * @param {Plan} plan
 * @param {Ui} ui
 * @param {Options} options
 * @returns {'installed' | 'left' | 'failed'}
 */
function installFor({ survey, manager, named }, ui, { dryRun, skipInstall }) {
  const { command, doubt } = manager;
  const place = named(survey.root) === './' ? '' : ` in ${survey.root}`;
  if (!command) {
    ui.writeWarnLine(`No install was started, because ${doubt}. Run yours${place}.`);
    return 'left';
  }
  if (!skipInstall) ui.writeLine(`  run ${command}${place}`);
  if (dryRun) return 'left';
  const fault = skipInstall
    ? 'the install was skipped'
    : install(survey.root, { ...manager, command });
  if (!fault) return 'installed';
  ui.writeWarnLine(`The swap is not finished, because ${fault}. Run \`${command}\`${place}.`);
  return skipInstall ? 'left' : 'failed';
}

/**
 * Carries a plan out, and gives false if its install failed.
 * @param {Plan} plan
 * @param {Ui} ui
 * @param {Options} options
 * @returns {boolean}
 */
function carryOut(plan, ui, options) {
  write(plan, ui, options);
  if (!needsInstall(plan)) return true;
  const outcome = installFor(plan, ui, options);
  if (outcome !== 'installed') return outcome === 'left';

  // Only an installed project shows which of its packages bring Mirage.
  const rest = planSwap(plan.folder, plan.directory);
  const unsaid = (/** @type {string} */ line) => ![...plan.obstacles, ...plan.notes].includes(line);
  const [obstacles = [], notes = []] = [rest.obstacles, rest.notes].map((all) =>
    all.filter(unsaid),
  );
  write({ ...rest, obstacles, notes }, ui, { force: true });
  if (rest.edits.files.length > 0) return installFor(rest, ui, options) !== 'failed';

  const names = usersOfRealMirage(rest.survey).map(({ pkg }) => pkg.name);
  if (names.length > 0) {
    ui.writeWarnLine(
      `The real Mirage is still installed for ${names.join(', ')}. ` +
        'Remove it from the lock file and from node_modules, and install again.',
    );
  }
  return true;
}

module.exports = { carryOut };
