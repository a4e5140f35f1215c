import { GraphQLError } from 'graphql';
import { idTaken } from '../../../db/identity-manager';
import type { Association } from '../../../orm/definitions/model-type';
import { callMethod } from '../../../orm/instances/call-method';
import type { Model } from '../../../orm/instances/model';
import { isPlainObject, setOwn, type Attrs } from '../../../support/objects';
import { camelize, underscore } from '../../../support/strings';
import { associationKeyedBy } from '../models/keys';
import { plain } from '../names';
import { readField } from '../records/read-field';
import type { Records } from '../records/records';
import { Source } from '../records/source';
import { storedValue } from '../records/stored-value';
import { fieldNamed, hasId, type Composite, type ObjectType } from '../schema/fields';
import { linkedAfter, type NestedWriter } from './link-changes';
import { changedValue, startingValues, timestamps } from './scalar-changes';

/** Creates and updates records through the ORM, from a mutation's input. */
export class Writer implements NestedWriter {
  declare readonly records: Records;

  constructor(records: Records) {
    this.records = records;
  }

  create(type: ObjectType, data: Attrs): Model {
    // Null in an optional input leaves a required field to its default.
    const given = Object.entries(data).filter(
      ([name, value]) => value !== null || !this.isRequired(type, name),
    );
    const values = { ...startingValues(this.records, type), ...Object.fromEntries(given) };
    const { name, store } = this.records.modelOf(type);
    // The ORM would write over the record that has the id.
    if (data.id != null && store.get(data.id)) idTaken(String(data.id));
    return this.records.server.schema.create(name, this.attrsFrom(type, values));
  }

  update(type: ObjectType, record: Model, data: Attrs): Model {
    const values = { ...timestamps(this.records, type, /^updatedat$/), ...data };
    callMethod(record, 'update', this.attrsFrom(type, values, record));
    return record;
  }

  private isRequired(type: ObjectType, name: string): boolean {
    const field = fieldNamed(type, name);
    return name === 'id' || Boolean(field && this.records.kinds.shapeOf(field).isRequired);
  }

  private attrsFrom(type: ObjectType, data: Attrs, record?: Model): Attrs {
    const attrs: Attrs = {};
    for (const [name, given] of Object.entries(data)) {
      if (given === undefined) continue;
      const association = this.associationFor(type, name, given);
      const target = association && this.records.targetOf(type, association);
      const value = target
        ? this.linkValue(
            association,
            this.narrowed(target, data[`${association.name}Type`]),
            given,
            record,
          )
        : this.attributeValue(type, name, given, record);
      const key = target ? association.name : this.attributeName(type, name);
      if (value === null && this.isRequired(type, key)) {
        throw new GraphQLError(`${type.name}.${key} cannot be null.`);
      }
      setOwn(attrs, key, value);
    }
    return attrs;
  }

  private associationFor(type: ObjectType, name: string, given: unknown): Association | undefined {
    const model = this.records.modelOf(type);
    const named = model.associations.get(name) ?? model.associations.get(camelize(name));
    const known = named ?? associationKeyedBy(model, name);
    if (known || name !== 'subjectId') return known;
    // GitHub's subjectId stands for whichever link can take that record.
    return model.linkOrder.find((link) => {
      const target = !link.isList && this.records.targetOf(type, link);
      return target && this.records.withId(target, given).length > 0;
    });
  }

  /** An input may give `subjectType` beside the `subjectId` of a polymorphic link. */
  private narrowed(target: Composite, typeName: unknown): Composite {
    const types = this.records.kinds.recordTypesOf(target);
    return types.find(({ name }) => plain(name) === plain(String(typeName))) ?? target;
  }

  private linkValue(association: Association, target: Composite, given: unknown, record?: Model) {
    const linked = record ? Source.of(storedValue(record, association.name)).slice() : [];
    const after = linkedAfter(this, target, linked as Model[], given);
    return association.isList ? after : (after.at(-1) ?? null);
  }

  private attributeValue(type: ObjectType, name: string, given: unknown, record?: Model): unknown {
    const { kinds } = this.records;
    const field = fieldNamed(type, name);
    const targets = kinds.possibleTypes(field && kinds.shapeOf(field).target);
    if (targets.some(hasId)) {
      throw new GraphQLError(
        `The model of ${type.name} has no association "${name}". Add it, or give a resolver.`,
      );
    }
    if (name.startsWith('_') && !field && isPlainObject(given)) {
      throw new GraphQLError(`"${name}" is not supported. Give the mutation a resolver.`);
    }
    const current = (): unknown => record && field && readField(this.records, type, record, field);
    return changedValue(this.records, field, given, current);
  }

  /** The spelling that the model's records already use, so that REST sees the same attribute. */
  private attributeName(type: ObjectType, name: string): string {
    const { fields, store } = this.records.modelOf(type);
    const row = store.entries.values().next().value?.row ?? {};
    const isKnown = (each: string): boolean => fields.has(each) || Object.hasOwn(row, each);
    return [name, camelize(name), underscore(name)].find(isKnown) ?? name;
  }
}
