'use strict';

const { MIRAGE_MODULES, RUNNING_MODULES, USE_PUBLIC_API } = require('./mirage-modules');

const OLD_PATH = /^(miragejs|ember-cli-mirage)(?:\/(.*))?$/;

/** What an alias makes importable besides Mirage's own modules. */
const OWN_SUBPATH =
  /^(channels|faker|graphql|inspector|node|openapi|playwright|plugin|recordings|package\.json)$/;

/** Modules that are left out, and for which an app has something as good. */
const REPLACEMENTS = new Map([
  ['ember-cli-mirage/get-rfc232-test-context', 'use `getContext` of "@ember/test-helpers"'],
  [
    'ember-cli-mirage/instance-initializers/ember-cli-mirage-autostart',
    'remove the import, since the `autostart` setting works without it',
  ],
  ['ember-cli-mirage/utils/ember-data', 'use `getDsModels` of "ember-cli-mirage/ember-data"'],
  ['ember-cli-mirage/utils/read-modules', 'use the argument of the function in mirage/config'],
  ['ember-cli-mirage/utils/uuid', 'use `crypto.randomUUID()`'],
  ['miragejs/lib/mock-server/pretender-config', 'import `PretenderInterceptor` from "miragejs"'],
  ['miragejs/lib/utils/uuid', 'use `crypto.randomUUID()`'],
]);

/**
 * What to import in place of a module that is not provided, if anything.
 * @param {string} specifier
 */
function replacementFor(specifier) {
  const path = specifier.replace(/(\/(lib|types))?(\/index)?(\.js|\.d\.ts)?\/?$/, '');
  if (MIRAGE_MODULES.has(path)) return `import "${path}" in its place`;
  // miragejs keeps its sources in lib/, under the names that version 2 of the addon has too.
  const { names } = MIRAGE_MODULES.get(path.replace(/^miragejs\/lib/, 'ember-cli-mirage')) ?? {};
  if (!names) return REPLACEMENTS.get(path);
  const listed = Object.values(names).map((name) => `\`${name}\``);
  return `import ${listed.join(', ')} from "miragejs"`;
}

/**
 * What to do about an import of Mirage that this package does not provide; nothing if it works.
 * @param {string} specifier A module of miragejs or ember-cli-mirage, as the app spells it.
 * @param {string} [name] One export of it, or 'default'. Without a name, the module is asked about.
 * @returns {string | undefined}
 */
function remedyForImport(specifier, name) {
  const match = OLD_PATH.exec(specifier);
  if (!match) return undefined;

  const module = MIRAGE_MODULES.get(specifier) ?? RUNNING_MODULES.get(specifier);
  if (module) {
    const [, remedy] = Object.entries(module.lacks ?? {}).find(([key]) => key === name) ?? [];
    return remedy && `Morgana's "${specifier}" does not export \`${name}\`, so ${remedy}.`;
  }
  if (OWN_SUBPATH.test(match[2] ?? '')) return undefined;
  const remedy = replacementFor(specifier) ?? USE_PUBLIC_API;
  return `Morgana does not provide "${specifier}", so ${remedy}.`;
}

module.exports = { remedyForImport };
