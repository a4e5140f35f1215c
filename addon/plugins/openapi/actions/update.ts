import type { Row } from '../../../db/entry';
import { HttpError } from '../../../http/error';
import { shown } from '../../../support/errors';
import { getOwn, hasOwn, isPlainObject, type Attrs } from '../../../support/objects';
import type { Answer } from '../answers/reply';
import { flatten, recordNamedBy } from '../records/from-wire';
import { WireWriter } from '../records/to-wire';
import { refuseField } from '../requests/problem';
import type { Resource } from '../resources/types';
import { change } from './change';
import { createAtPath } from './create';
import { inputsOf, type Input } from './input';
import { applyJsonPatch } from './json-patch';
import { itemOf } from './reads';
import { documents, type Work } from './work';

/** A JSON Merge Patch, except that a null stays as a value, since a field may be nullable. */
function merged(earlier: unknown, patch: unknown): unknown {
  if (!isPlainObject(earlier) || !isPlainObject(patch)) return patch;
  const changed = Object.entries(patch).map(([key, part]) => [
    key,
    merged(getOwn(earlier, key), part),
  ]);
  return { ...earlier, ...Object.fromEntries(changed) };
}

function patched({ relations }: Resource, present: Attrs, { values }: Input): Attrs {
  const entries = Object.entries(values).map(([name, value]) => {
    const isLink = relations.some(({ field }) => field?.name === name);
    return [name, isLink ? value : merged(getOwn(present, name), value)];
  });
  return Object.fromEntries(entries) as Attrs;
}

/** A PUT of the whole record drops the optional fields that it leaves out. */
function replaced({ fields }: Resource, { values, isWhole, couldSay }: Input): Attrs {
  const dropped = [...fields.values()].filter(
    (field) => isWhole && couldSay(field) && !field.isRequired && !hasOwn(values, field.name),
  );
  return { ...Object.fromEntries(dropped.map(({ name }) => [name, undefined])), ...values };
}

/** PUT /pet names its record in the body. */
function namedInBody({ scope, store }: Work, { sent }: Input): Row {
  const { resource } = scope.site;
  const row = recordNamedBy(store, resource, sent);
  if (row) return row;
  const { model, identity } = resource;
  const key = getOwn(sent, identity);
  if (key == null) throw refuseField(400, identity, 'is needed to find the record');
  throw new HttpError(404, `There is no ${model} with the ${identity} ${shown(key)}.`);
}

function applySteps(work: Work, steps: unknown[]): Row {
  const { resource } = work.scope.site;
  const row = itemOf(work);
  const record = new WireWriter(work.store).record(resource, row);
  return change(work, row, flatten(resource, applyJsonPatch(record, steps)));
}

export function update(work: Work): Answer {
  const { call, scope, store, answers } = work;
  const { site } = scope;
  const { method, usualStatus } = call.operation;
  // Where 201 stands for a new record, 204 stands for a changed one.
  const status = usualStatus === 201 && documents(work, 204) ? 204 : usualStatus;
  const { value } = call.body;
  const isJsonPatch =
    Array.isArray(value) && value.every((step) => isPlainObject(step) && 'op' in step);
  if (isJsonPatch) return answers.one(call, site, applySteps(work, value), status);

  const input = inputsOf(call, site)[0]!;
  const isOnItem = scope.keyValues.length > 0;
  if (method === 'PUT' && isOnItem && !scope.item()) return createAtPath(work, input);
  const row = isOnItem || scope.isSingleton ? itemOf(work) : namedInBody(work, input);
  const present = flatten(site.resource, new WireWriter(store).record(site.resource, row));
  const values =
    method === 'PUT' ? replaced(site.resource, input) : patched(site.resource, present, input);
  return answers.one(call, site, change(work, row, values), status);
}
