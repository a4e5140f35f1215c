import { belongsTo, hasMany } from '../../orm/definitions/association-definition';
import { Model } from '../../orm/instances/model';
import { subclass } from '../../support/extend';
import { cached, type Attrs } from '../../support/objects';
import { currentStore } from '../current-store';
import { appClasses } from './app-classes';

interface Field {
  kind: string;
  type?: string | null;
  options?: Attrs;
}

type Fields = Map<string, Field>;

interface EmberModelClass {
  new (): object;
  attributes?: Fields;
  relationshipsByName: Fields;
}

/** WarpDrive's schema service. Ember Data 4 has none, or one that cannot list its types. */
interface StoreSchema {
  resourceTypes?(): readonly string[];
  resource(resource: { type: string }): { identity?: { kind: string } | null };
  fields(resource: { type: string }): Fields;
}

export function isModelClass(value: unknown): value is EmberModelClass {
  return typeof value === 'function' && 'eachRelationship' in value;
}

/** Ember Data is slow to describe a class, and each test would ask again. */
const described = new WeakMap<EmberModelClass, Map<string, Fields>>();

function fieldsOf(modelClass: EmberModelClass, modelName: string): Fields {
  const byName = cached(described, modelClass, () => new Map<string, Fields>());
  return cached(byName, modelName, () => {
    // Ember Data describes only a class that has been given its name.
    const named = subclass(modelClass, undefined, { modelName });
    return new Map([...(named.attributes ?? []), ...named.relationshipsByName]);
  });
}

function modelWith(modelName: string, fields: Fields): typeof Model {
  const associations: Attrs = {};
  for (const [name, { kind, type, options }] of fields) {
    if (kind === 'belongsTo' || kind === 'resource') {
      associations[name] = belongsTo(type!, { ...options });
    } else if (kind === 'hasMany' || kind === 'collection') {
      associations[name] = hasMany(type!, { ...options });
    }
  }
  // WarpDriveSerializer spells payloads as these fields ask.
  return Model.extend(associations, { _appSchema: { type: modelName, fields } });
}

/**
 * A model, with its relationships, for each Ember Data model and WarpDrive resource of the app.
 * Within mirage/config the store may be left out.
 */
export function discoverEmberDataModels(
  store: unknown = currentStore(),
): Record<string, typeof Model> {
  const models = new Map<string, typeof Model>();

  for (const [modelName, found] of appClasses('model', store)) {
    if (!isModelClass(found)) continue;
    models.set(modelName, modelWith(modelName, fieldsOf(found, modelName)));
  }

  const schema = (store as { schema?: StoreSchema } | null | undefined)?.schema;
  for (const type of schema?.resourceTypes?.() ?? []) {
    // A schema with no id describes an object within a record.
    if (!models.has(type) && schema!.resource({ type }).identity?.kind === '@id') {
      models.set(type, modelWith(type, schema!.fields({ type })));
    }
  }
  return Object.fromEntries(models);
}
