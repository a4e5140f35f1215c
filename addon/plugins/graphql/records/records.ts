import type { Association, ModelType } from '../../../orm/definitions/model-type';
import type { Model } from '../../../orm/instances/model';
import { isModel } from '../../../orm/instances/model-state';
import { loadRecord, modelTypeOf, storedAttrsOf } from '../../../orm/reflection';
import type { OpenServer, PluginHost } from '../../../server/plugin-host';
import type { Attrs } from '../../../support/objects';
import { defineModels } from '../models/define-models';
import { nameModels } from '../models/model-names';
import { numberNodesTogether } from '../models/node-ids';
import { acceptSchemaSpelling } from '../models/schema-spelling';
import { fieldNamed, type Composite, type ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';
import type { ValueMakers } from './seeded-values';
import { Source } from './source';

/** A model's attributes, or a plain object as it is. For reading only. */
export function attrsOf(record: unknown): Attrs {
  return isModel(record) ? storedAttrsOf(record) : (record as Attrs);
}

/** A server's records, by their GraphQL types. */
export class Records {
  declare readonly host: PluginHost;
  declare readonly server: OpenServer;
  declare readonly kinds: Kinds;
  declare readonly valueMakers: ValueMakers;
  declare private modelNames: Map<ObjectType, string>;
  declare private typesByModel: Map<string, ObjectType>;
  private warnings = new Set<string>();

  /** Gives the server the models that the schema needs. `knownModels` names some by their type. */
  constructor(
    host: PluginHost,
    kinds: Kinds,
    valueMakers: ValueMakers,
    knownModels: Map<string, string>,
  ) {
    const { server } = host;
    this.host = host;
    this.server = server;
    this.kinds = kinds;
    this.valueMakers = valueMakers;
    this.modelNames = nameModels(server.schema, kinds.recordTypes, knownModels);
    for (const type of defineModels(host, kinds, this.modelNames)) {
      acceptSchemaSpelling(server.schema, this.modelOf(type));
    }
    numberNodesTogether(server, kinds, this.modelNames);
    this.typesByModel = new Map(
      Array.from(kinds.recordTypes, (type) => [this.modelOf(type).name, type]),
    );
  }

  modelOf(type: ObjectType): ModelType {
    return this.server.schema.typeFor(this.modelNames.get(type)!)!;
  }

  /** The type of the records that an association of `type` leads to. */
  targetOf(type: ObjectType, { name, modelName }: Association): Composite | undefined {
    const field = fieldNamed(type, name);
    return (field && this.kinds.shapeOf(field).target) ?? this.typesByModel.get(modelName);
  }

  /** The object type of a value in a field that is declared as `declared`. */
  typeOf(value: unknown, declared: Composite): ObjectType | undefined {
    const possible = this.kinds.possibleTypes(declared);
    if (possible.length === 1) return possible[0];
    const { __typename } = attrsOf(value);
    if (__typename) return possible.find(({ name }) => name === __typename);
    return isModel(value) ? this.typesByModel.get(modelTypeOf(value).name) : undefined;
  }

  /** Every record of a type, or of all the types of an interface or a union. */
  all(type: Composite): Source {
    const tables = this.kinds.recordTypesOf(type).map((each) => {
      const model = this.modelOf(each);
      return { model, entries: [...model.store.entries.values()] };
    });
    const size = tables.reduce((sum, { entries }) => sum + entries.length, 0);
    return new Source(size, (position) => {
      for (const { model, entries } of tables) {
        const entry = entries[position];
        if (entry) return loadRecord(this.server.schema, model, entry);
        position -= entries.length;
      }
    });
  }

  /** The records with this id. An interface or a union may have several. */
  withId(type: Composite, id: unknown): Model[] {
    return this.kinds.recordTypesOf(type).flatMap((each) => {
      const model = this.modelOf(each);
      const entry = model.store.get(id);
      return entry ? loadRecord(this.server.schema, model, entry) : [];
    });
  }

  warnOnce(message: string): void {
    if (!this.warnings.has(message)) console.warn(`Morgana: ${message}`);
    this.warnings.add(message);
  }
}
