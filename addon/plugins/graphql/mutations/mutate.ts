import { GraphQLError } from 'graphql';
import { callMethod } from '../../../orm/instances/call-method';
import type { Model } from '../../../orm/instances/model';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { underscore } from '../../../support/strings';
import type { FieldCall } from '../queries/resolve-field';
import { InputReader, merged, takeValue, type Layers } from './input';
import { answerFor } from './payload';
import { recognise, type Mutation } from './recognise';
import { deletionSelector, recordsMatching, selectedBy, takeSelector } from './selector';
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
    const { records } = this.call;
    const selected = selectedBy(
      records,
      this.mutation,
      takeSelector(records, this.mutation, layers),
    );
    return selected.map((record) => this.updateOne(record, layers));
  }

  upsert(layers: Layers): Model[] {
    const { records } = this.call;
    const selector = takeSelector(records, this.mutation, layers);
    const [found] = selector ? recordsMatching(records, this.mutation.type, selector.filter) : [];
    const { create, update, ...common } = merged(layers);
    if (found) return [this.updateOne(found, [common, { ...(update as Attrs) }])];
    return this.create([{ ...selector?.key }, common, { ...(create as Attrs) }]);
  }

  delete(layers: Layers): Model[] {
    const { records } = this.call;
    const { type } = this.mutation;
    const selected = selectedBy(
      records,
      this.mutation,
      deletionSelector(records, this.mutation, layers),
    );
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
