import type { Attrs } from '../../../addon/support/objects';
import { shown } from '../../shared/read-text';
import type { Surroundings } from '../app-imports';
import { defaultOf } from '../own-modules';
import { findPackage } from '../packages';
import { extendArrayPrototype } from './array';
import type { Outline } from './outline';

const FIRST_WITHOUT_EXTENSIONS = 6;

/** Before Ember 6, arrays have its methods unless the app turns them off. */
function extendsArrays({ app, config }: Surroundings): boolean {
  const { manifest } = app.project ?? {};
  const listed = { ...manifest?.dependencies, ...manifest?.devDependencies }['ember-source'];
  const version = findPackage('ember-source', app.root)?.manifest.version ?? listed;
  const major = Number(/\d+/.exec(version ?? '')?.[0]);
  const setting = (config.ifLoadable['EmberENV'] as Attrs | undefined)?.['EXTEND_PROTOTYPES'];
  const isOff = setting === false || (setting as Attrs | undefined)?.['Array'] === false;
  return major < FIRST_WITHOUT_EXTENSIONS && !isOff;
}

function addInflections(outline: Outline, { app }: Surroundings): void {
  for (const [name, file] of app.filesUnder('initializers/')) {
    if (!/inflect.*(?<!\.d)\.m?[jt]s$/i.test(name)) continue;
    try {
      const initializer = defaultOf(outline.load(file)) as { initialize?(): void } | undefined;
      initializer?.initialize?.();
    } catch (error) {
      const reason = (error as Error).message;
      console.warn(`Morgana: The rules of ${shown(file)} do not apply, as it failed: ${reason}`);
    }
  }
}

/** The effects of booting the app that a mirage folder relies on. */
export function boot(outline: Outline, surroundings: Surroundings): void {
  if (extendsArrays(surroundings)) extendArrayPrototype();
  addInflections(outline, surroundings);
}
