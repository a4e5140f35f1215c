import { isEnumType } from 'graphql';
import type { GraphQLEnumType } from 'graphql';
import type { Model } from '../../../orm/instances/model';
import { isModel } from '../../../orm/instances/model-state';
import { modelTypeOf } from '../../../orm/reflection';
import { cursorsFor } from '../../../query/cursors';
import { nounOf, plain } from '../names';
import { lazyObject } from '../queries/aggregates';
import { Namespace } from '../queries/resolve-root';
import { namesId, readerOf } from '../queries/subjects';
import { readField } from '../records/read-field';
import type { Records } from '../records/records';
import { storedValue } from '../records/stored-value';
import { compositeOf, fieldNamed, fieldsOf } from '../schema/fields';
import type { Composite, Field, ObjectType } from '../schema/fields';

/** What a mutation did, or what a subscription tells of. */
export interface Outcome {
  action: 'create' | 'update' | 'delete';
  type: ObjectType;
  changed: Model[];
  clientMutationId?: unknown;
}

/** The field of a payload that tells how many records were changed. */
export const COUNT_FIELD = /^(affected|num)|count$/;
const FAILURE = /error|problem|fail|invalid|notfound|denied/i;
const SUCCESS_VALUES = {
  create: /^(creat|add|insert)/i,
  update: /^updat/i,
  delete: /^(delet|remov)/i,
};

function enumValue(type: GraphQLEnumType, { action }: Outcome): unknown {
  const named = (pattern: RegExp) => type.getValues().find(({ name }) => pattern.test(name));
  return (named(SUCCESS_VALUES[action]) ?? named(/^(ok|success)/i))?.value;
}

/** Builds the answer to a mutation from the names and types of its payload's fields. */
class Payload {
  declare private records: Records;
  declare private outcome: Outcome;

  constructor(records: Records, outcome: Outcome) {
    this.records = records;
    this.outcome = outcome;
  }

  answer(field: Field): unknown {
    const { named, isList } = this.records.kinds.shapeOf(field);
    const { changed } = this.outcome;
    const type = compositeOf(field);
    if (type && this.holdsChanged(type)) return this.each(field, (record) => record);
    if (type)
      return isList ? changed.map((each) => this.about(each).object(type)) : this.object(type);
    if (isEnumType(named)) return enumValue(named, this.outcome);
    if (named.name === 'Boolean') return true;
    return named.name === 'Int' && !isList ? changed.length : this.each(field, ({ id }) => id);
  }

  private about(record: Model): Payload {
    return new Payload(this.records, { ...this.outcome, changed: [record] });
  }

  private holdsChanged(type: Composite): boolean {
    return this.records.kinds.possibleTypes(type).includes(this.outcome.type);
  }

  private each(field: Field, valueOf: (record: Model) => unknown): unknown {
    const values = this.outcome.changed.map(valueOf);
    return this.records.kinds.shapeOf(field).isList ? values : (values[0] ?? null);
  }

  private object(type: Composite): unknown {
    const possible = this.records.kinds.possibleTypes(type);
    const success = possible.find(({ name }) => !FAILURE.test(name)) ?? possible[0]!;
    return lazyObject(success, (field) => this.member(field));
  }

  private member(field: Field): unknown {
    const type = compositeOf(field);
    if (FAILURE.test(field.name)) return this.noFailure(field);
    if (!type) return this.scalarMember(field);
    if (type === this.records.kinds.schema.getQueryType()) return new Namespace();
    const own = this.ownField(field);
    if (own) return this.valueOfChanged(own);
    // GitHub's `subject: Node` is what the record was added to.
    if (this.holdsChanged(type) && field.name !== 'subject')
      return this.each(field, (record) => record);
    const node = compositeOf(fieldsOf(type).find(({ name }) => name === 'node'));
    if (node && this.holdsChanged(node)) return this.each(field, (record) => this.edge(record));
    return this.otherRecord(field);
  }

  /** The viewer, or the record of the field's type that the changed one links to. */
  private otherRecord(field: Field): unknown {
    const { kinds } = this.records;
    const { target, isList, page } = kinds.shapeOf(field);
    const [changed] = this.outcome.changed;
    if (!target || isList || page) return;
    if (field.name === 'viewer') return this.records.all(target).at(0) ?? new Namespace();
    if (!changed) return;
    const fits = (linked: unknown): boolean =>
      isModel(linked) &&
      kinds
        .recordTypesOf(target)
        .some((type) => this.records.modelOf(type) === modelTypeOf(linked));
    return modelTypeOf(changed)
      .linkOrder.map(({ name }) => storedValue(changed, name))
      .find(fits);
  }

  private noFailure(field: Field): unknown {
    const { isList, named, isRequired } = this.records.kinds.shapeOf(field);
    if (isList) return [];
    if (named.name === 'Boolean') return false;
    return isRequired ? undefined : null;
  }

  private scalarMember(field: Field): unknown {
    const name = plain(field.name);
    const { named } = this.records.kinds.shapeOf(field);
    if (name === 'clientmutationid') return this.outcome.clientMutationId ?? null;
    const idName = name.replace(/^(created|updated|deleted|removed|destroyed)|s$/g, '');
    if (namesId(this.records, this.outcome.type, idName)) return this.each(field, ({ id }) => id);
    if (COUNT_FIELD.test(name)) return this.outcome.changed.length;
    if (/^(ok|success|successful|created|updated|deleted)$/.test(name)) return this.answer(field);
    const value = isEnumType(named) ? enumValue(named, this.outcome) : undefined;
    const own = this.ownField(field);
    return own ? this.valueOfChanged(own) : value;
  }

  /** The changed record's field of the same name, as `author` is in a post's payload. */
  private ownField({ name, type }: Field): Field | undefined {
    const { inflector } = this.records.server;
    if (nounOf(inflector, name) === nounOf(inflector, this.outcome.type.name)) return;
    const own = fieldNamed(this.outcome.type, name);
    const bare = (text: unknown): string => String(text).replace(/!/g, '');
    return own && bare(own.type) === bare(type) ? own : undefined;
  }

  private valueOfChanged(field: Field): unknown {
    const { type, changed } = this.outcome;
    return changed[0] && readField(this.records, type, changed[0], field);
  }

  private edge(node: Model): unknown {
    const position = this.records.modelOf(this.outcome.type).store.entries.size - 1;
    const cursors = cursorsFor({}, readerOf(this.records, this.outcome.type));
    return { node, cursor: cursors.make(node, Math.max(0, position)) };
  }
}

/** The value of a mutation's or a subscription's field. */
export function answerFor(records: Records, field: Field, outcome: Outcome): unknown {
  return new Payload(records, outcome).answer(field);
}
