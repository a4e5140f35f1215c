import { GraphQLError } from 'graphql';
import { callMethod } from '../../orm/instances/call-method';
import type { Model } from '../../orm/instances/model';
import { shown } from '../../support/errors';
import { isPlainObject, type Attrs } from '../../support/objects';
import { underscore } from '../../support/strings';
import type { FieldCall } from '../queries/resolve-field';
import { InputReader, merged, takeValue, type Layers } from './input';
import { answerFor } from './payload';
import { recognise, type Mutation } from './recognise';
import { recordsMatching, takeSelector, type Selector } from './selector';
import { typesReturnedBy } from './subject-type';
import { Writer } from './writer';

/** One mutation field as it is carried out. Each step gives the records that it changed. */
class Change {
  declare private call: FieldCall;
  declare private mutation: Mutation;
  declare private writer: Writer;

  constructor(call: FieldCall, mutation: Mutation) {
    this.call = call;
    this.mutation = mutation;
    this.writer = new Writer(call.records);
  }

  create(layers: Layers): Model[] {
    const { type } = this.mutation;
    const onConflict = takeValue(layers, /^onconflict$/) as Attrs | undefined;
    takeValue(layers, /^skipduplicates$/);
    const data = merged(layers);
    const rival = onConflict && this.conflictingRecord(data, String(onConflict.constraint));
    if (!rival) return [this.writer.create(type, data)];
    const columns = [onConflict.update_columns ?? []].flat().map(String);
    const changes = Object.fromEntries(columns.map((name) => [name, data[name]]));
    return columns.length > 0 ? [this.writer.update(type, rival, changes)] : [];
  }

  update(layers: Layers): Model[] {
    const selected = this.required(takeSelector(this.call.records, this.mutation, layers));
    return selected.map((record) => this.updateOne(record, layers));
  }

  upsert(layers: Layers): Model[] {
    const { records } = this.call;
    const selector = takeSelector(records, this.mutation, layers);
    const [found] = selector ? recordsMatching(records, this.mutation.type, selector.filter) : [];
    const { create, update, ...common } = merged(layers);
    if (found) return [this.updateOne(found, [common, { ...(update as Attrs) }])];
    const key = selector?.isKey ? selector.filter : {};
    return this.create([{ ...key }, common, { ...(create as Attrs) }]);
  }

  delete(layers: Layers): Model[] {
    const { records } = this.call;
    const { type } = this.mutation;
    const selector = takeSelector(records, this.mutation, layers);
    const rest = Object.entries(merged(layers)).filter(([, value]) => value != null);
    const filter = Object.fromEntries(rest);
    // Only an id leaves no doubt. Beside anything else, every other argument narrows the choice.
    const isById = selector?.isKey && 'id' in selector.filter;
    const narrowed = { filter: { ...filter, ...selector?.filter }, isKey: selector?.isKey ?? true };
    const selected = this.required(isById || rest.length === 0 ? selector : narrowed);
    // Destroying an instance takes its links away, and the answer may still ask for them.
    const lastSeen = selected.map((record) => records.withId(type, record.id)[0]!);
    for (const record of selected) callMethod(record, 'destroy');
    return lastSeen;
  }

  private updateOne(record: Model, layers: Layers): Model {
    const { _inc: increments, ...data } = merged(layers);
    if (String(data.id) === record.id || data.id === null) delete data.id;
    for (const [name, increment] of Object.entries(isPlainObject(increments) ? increments : {})) {
      data[name] = { increment };
    }
    return this.writer.update(this.mutation.type, record, data);
  }

  /** Hasura names a constraint after its columns, as in users_email_key, or else users_pkey. */
  private conflictingRecord(data: Attrs, constraint: string): Model | undefined {
    const isUnique = (name: string): boolean =>
      constraint.endsWith('_pkey') ? name === 'id' : constraint.includes(`_${underscore(name)}_`);
    const key = Object.entries(data).filter(([name]) => isUnique(name));
    if (key.length === 0) return;
    return recordsMatching(this.call.records, this.mutation.type, Object.fromEntries(key))[0];
  }

  /** The selected records. A mutation of one record needs exactly one. */
  private required(selector: Selector | undefined): Model[] {
    const { records, field } = this.call;
    const { type, by } = this.mutation;
    const givesOne =
      !records.kinds.shapeOf(field).isList && typesReturnedBy(records, field).length > 0;
    if (!selector || (givesOne && Object.keys(selector.filter).length === 0)) {
      throw new GraphQLError(
        `${field.name} cannot tell which ${type.name} is meant. Give it an id, or a resolver.`,
      );
    }
    const selected = recordsMatching(records, type, selector.filter);
    // Hasura answers null for a key that no record has.
    const isOptional = by === 'pk' && selected.length === 0;
    if (selected.length === 1 || isOptional || !(givesOne || selector.isKey)) return selected;
    const problem = selected.length
      ? `Several records of ${type.name} have`
      : `No ${type.name} has`;
    const extensions = { code: selected.length ? 'BAD_USER_INPUT' : 'NOT_FOUND' };
    throw new GraphQLError(`${problem} ${shown(selector.filter)}.`, { extensions });
  }
}

function carryOut(call: FieldCall, mutation: Mutation): unknown {
  const { records, field, args } = call;
  const { action, type } = mutation;
  const items = new InputReader(records, type).read(field, args);
  const [clientMutationId] = items.map((layers) => takeValue(layers, /^clientmutationid$/));
  const change = new Change(call, mutation);
  const changed = items.flatMap((layers) => change[action](layers));
  const outcome = { type, changed, clientMutationId };
  return answerFor(records, field, { ...outcome, action: action === 'upsert' ? 'update' : action });
}

/** Resolves a field of Mutation by its name. If that fails, nothing is written. */
export function mutate(call: FieldCall): unknown {
  const { records, field, info } = call;
  const mutation = recognise(records, field);
  if (mutation) return records.server.db.atomically(() => carryOut(call, mutation));
  throw new GraphQLError(
    `The mutation ${field.name} does not plainly create, update or delete a record, so nothing was changed. ` +
      `Give it a resolver: resolvers: { ${info.parentType.name}: { ${field.name}(parent, args, context) { … } } }.`,
  );
}
