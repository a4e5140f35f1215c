'use strict';

// `morgana migrate`. It runs wherever the root entry does, so it needs nothing of the other commands.

const { carryOut } = require('./index');
const { listsMirage, needsInstall, planSwap } = require('./plan');
const { packagesUnder } = require('./workspace');

const HELP = `Usage: morgana migrate [options]

Moves the project that you are in from Mirage to Morgana, with every package of its workspace.

  --dry-run       Print the plan and change nothing
  --skip-install  Edit the files and leave the install to you
  --force         Swap even though something would stop the project`;

const FLAGS = ['--dry-run', '--skip-install', '--force', '--help', '-h'];

/** @type {import('./index').Ui} */
const terminal = {
  writeLine: (line) => console.log(line),
  writeWarnLine: (line) => console.warn(`Warning: ${line}`),
};

/**
 * The packages beneath the project that have Mirage and an install of their own.
 * @param {import('./plan').Plan} plan
 */
function separateProjects({ survey, named }) {
  return packagesUnder(survey.root)
    .filter((each) => listsMirage(each) && !survey.members.some(({ root }) => root === each.root))
    .map(({ root }) => named(root));
}

/** @param {import('./index').Options} options */
function migrate(options) {
  const plan = planSwap(process.cwd());
  if (!plan.hasMirage) {
    const others = separateProjects(plan);
    console.error(
      `No package in ${plan.survey.root} uses Mirage. ` +
        `Run this command in ${others.join(' and in ') || 'a project that does'}.`,
    );
    return 1;
  }
  const isDone = plan.edits.files.length === 0 && !needsInstall(plan);
  if (!carryOut(plan, terminal, options)) return 1;
  if (isDone) console.log('There is nothing to change.');
  else if (options.dryRun) console.log('This was a dry run, and nothing was changed.');
  return 0;
}

/**
 * @param {string[]} args What follows the command's name.
 * @returns {number} The exit code.
 */
function runMigrate(args) {
  const unknown = args.find((argument) => !FLAGS.includes(argument));
  if (unknown !== undefined) {
    console.error(`migrate does not take ${unknown}. See morgana migrate --help.`);
    return 2;
  }
  if (args.includes('--help') || args.includes('-h')) {
    console.log(HELP);
    return 0;
  }
  try {
    return migrate({
      dryRun: args.includes('--dry-run'),
      skipInstall: args.includes('--skip-install'),
      force: args.includes('--force'),
    });
  } catch (error) {
    if (!(error instanceof Error && 'isSilentError' in error)) throw error;
    console.error(error.message.replace(/^[\w-]+:/, 'morgana:'));
    return 1;
  }
}

module.exports = { runMigrate };
