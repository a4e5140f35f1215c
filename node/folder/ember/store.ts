import type { Attrs } from '../../../addon/support/objects';
import { shown } from '../../shared/read-text';
import type { Surroundings } from '../app-imports';
import { defaultOf } from '../own-modules';
import { byType, isModelClass, relationshipsOf } from './data';
import type { Outline } from './outline';

const SCRIPT = /(?<!\.d)\.m?[jt]s$/;

/** The app's files of a kind such as `model`, in its folder or in pods, by the name of each. */
function filesOf(kind: string, { app, config }: Surroundings): Map<string, string> {
  const { modulePrefix, podModulePrefix } = config.ifLoadable as Record<string, string>;
  const pods = podModulePrefix ? `${podModulePrefix.slice(modulePrefix!.length + 1)}/` : '';
  const named = (under: string): [string, string][] =>
    [...app.filesUnder(under)]
      .filter(([name]) => SCRIPT.test(name))
      .map(([name, file]) => [name.replace(SCRIPT, ''), file]);
  const inPods = named(pods)
    .filter(
      ([name]) => name.endsWith(`/${kind}`) && !/^(mirage|models|serializers|utils)\//.test(name),
    )
    .map(([name, file]): [string, string] => [name.slice(0, -kind.length - 1), file]);
  return new Map([...inPods, ...named(`${kind}s/`)]);
}

/**
 * What discovery needs of the Ember Data store: an owner that lists and resolves the app's models and
 * serializers. Undefined if the app has no models. A file is loaded only when discovery asks for it.
 */
export function outlineStore(outline: Outline, surroundings: Surroundings): object | undefined {
  const models = filesOf('model', surroundings);
  if (models.size === 0) return undefined;
  const files: Record<string, Map<string, string>> = {
    model: models,
    serializer: filesOf('serializer', surroundings),
  };

  function classIn(file: string): unknown {
    try {
      return defaultOf(outline.load(file));
    } catch (error) {
      const reason = String((error as Error).message).split('\n')[0];
      console.warn(
        `Morgana: ${shown(file)} does not load outside the Ember app, so it is not discovered ` +
          `(${reason}). Give the mirage folder a file of the same name.`,
      );
      return undefined;
    }
  }

  function resolveRegistration(fullName: string): unknown {
    const [kind = '', name = ''] = fullName.split(':');
    const file = files[kind]?.get(name);
    const found = file && classIn(file);
    if (kind !== 'model' || !isModelClass(found)) return found;
    const relationshipsByName = relationshipsOf(found, surroundings.standIns.inflector.singularize);
    const eachRelationship = (visit: (name: string, relationship: object) => void): void =>
      relationshipsByName.forEach((relationship, key) => visit(key, relationship));
    const relationships = byType(relationshipsByName);
    return Object.assign(class {}, { relationships, relationshipsByName, eachRelationship });
  }

  const knownForType = (kind: string): Attrs =>
    Object.fromEntries([...(files[kind]?.keys() ?? [])].map((name) => [`${kind}:${name}`, true]));
  const owner = { __registry__: { knownForType }, resolveRegistration, ownerInjection: () => ({}) };
  return { [Symbol('owner')]: owner };
}
