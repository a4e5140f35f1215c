import path from 'node:path';
import type { App } from './app';
import type { AppConfig } from './app-config';
import { isPath, noSuchFile } from './node-imports';
import { addonFile, findPackage, isAddon, resolveInNode, splitSpecifier } from './packages';
import type { Package } from './packages';

/** The package that an import names: an installed one, or an addon within the repository. */
export function packageFor(app: App, specifier: string, importer: string): Package | undefined {
  const [name] = splitSpecifier(specifier);
  return (
    findPackage(name, path.dirname(importer)) ??
    app.addons.find(({ manifest }) => manifest.name === name)
  );
}

export function addonFileFor(app: App, specifier: string, importer: string): string | undefined {
  const found = packageFor(app, specifier, importer);
  return isAddon(found) ? addonFile(found, splitSpecifier(specifier)[1]) : undefined;
}

/** What follows the app's name, if `specifier` starts with that. */
function nameInApp(
  app: App,
  config: AppConfig,
  specifier: string,
  importer: string,
): string | undefined {
  const after = (name: unknown): string | undefined =>
    specifier.startsWith(`${name}/`) ? specifier.slice(`${name}/`.length) : undefined;
  if (addonFileFor(app, specifier, importer)) return undefined;
  const inProject = after(app.project?.manifest.name);
  if (inProject !== undefined || resolveInNode(specifier, importer)) return inProject;
  // Only the app has these, so they are found even when its name is unknown.
  const [, subpath] = splitSpecifier(specifier);
  const isAppsOwn = /^(mirage\/|config\/environment$)/.test(subpath);
  return after(config.ifLoadable['modulePrefix']) ?? (isAppsOwn ? subpath : undefined);
}

/** The file for a relative import or one under the app's name. Undefined for a package. */
export function appFileFor(
  app: App,
  config: AppConfig,
  specifier: string,
  importer: string,
): string | undefined {
  if (isPath(specifier))
    return app.relativeFile(specifier, importer) ?? noSuchFile(specifier, importer);
  const name = nameInApp(app, config, specifier, importer);
  return name === undefined ? undefined : (app.moduleFile(name) ?? noSuchFile(specifier, importer));
}
