import type { Row } from '../../../db/entry';
import { baseUrlOf } from '../answers/record-answers';
import type { Answer } from '../answers/reply';
import { rowsWithKeys } from '../records/scope';
import { isIdLike } from '../resources/names';
import { ANYTHING } from '../schemas/schema';
import { fitScalar } from '../values/fit';
import { change, rivalFor } from './change';
import { inputsOf, type Input } from './input';
import { documents, type Work } from './work';

/** Without a documented 409, a taken id gives way to a new one, and a taken name updates its record. */
function add(work: Work, input: Input): Row {
  const { scope, writes } = work;
  const { resource, nesting } = scope.site;
  const rival = rivalFor(work, input.values);
  // A parent's list may take in a record that exists.
  if (!rival || nesting?.heldBy === 'parent') {
    const row = rival?.row ?? writes.create(resource, input, scope.placement());
    scope.changeList((rows) => [...rows, row]);
    return row;
  }
  if (documents(work, 409)) throw rival.refusal;
  if (!isIdLike(rival.attribute)) return change(work, rival.row, input.values);
  const others = Object.entries(input.values).filter(([name]) => name !== rival.attribute);
  return add(work, { ...input, values: Object.fromEntries(others) });
}

export function create(work: Work): Answer | undefined {
  const { call, scope, answers, store } = work;
  const { site } = scope;
  const rows = inputsOf(call, site).map((input) => add(work, input));
  const list = Array.isArray(call.body.value) ? answers.many(call, site, rows) : undefined;
  if (list || !rows[0]) return list;

  const answer = answers.one(call, site, rows[0]);
  if (site.keys.length !== 1) return answer;
  const key = store.keyOf(site.resource, rows[0], site.keys[0]!.attribute);
  const path = site.itemTemplate!.fill([...call.pathValues, key]);
  answer.headers = { Location: `${baseUrlOf(call)}${path}` };
  return answer;
}

/** A PUT to a path without a record adds one to a parent's list, or creates one if the document says so. */
export function createAtPath(work: Work, input: Input): Answer {
  const { call, scope, answers, store } = work;
  const { site, keyValues } = scope;
  const [elsewhere] = rowsWithKeys(store, site, keyValues);
  if (elsewhere && site.nesting?.heldBy === 'parent') {
    scope.changeList((rows) => [...rows, elsewhere]);
    return answers.one(call, site, elsewhere);
  }
  const isOnlyWay = !site.operations.some(({ method }) => method === 'POST');
  const mayCreate = documents(work, 201) || (isOnlyWay && !documents(work, 404));
  const isIdTaken = elsewhere && site.keys.at(-1)!.attribute === 'id';
  if (!mayCreate || isIdTaken) throw scope.notFound();

  const keys = site.keys.map(({ attribute, member }, at) => {
    const value = fitScalar(keyValues[at], site.resource.uniques.get(attribute) ?? ANYTHING);
    return [attribute, member ? { [member]: value } : value];
  });
  const row = add(work, { ...input, values: { ...input.values, ...Object.fromEntries(keys) } });
  return answers.one(call, site, row, documents(work, 201) ? 201 : undefined);
}
