import type { Answer } from '../answers/reply';
import { valueAt } from '../records/paths';
import { WireWriter } from '../records/to-wire';
import type { Action } from '../resources/types';
import { create } from './create';
import { itemOf, list, show } from './reads';
import { update } from './update';
import type { Work } from './work';

function destroy(work: Work): Answer {
  const { call, scope, store, answers } = work;
  const { site } = scope;
  const row = itemOf(work);
  const answer = answers.one(call, site, row);
  // Taking a member off a team does not delete the user.
  if (site.nesting?.heldBy === 'parent') {
    scope.changeList((rows) => rows.filter(({ id }) => id !== row.id));
  } else store.destroy(site.resource, row);
  return answer;
}

/** On JSON:API's relationship paths, PATCH replaces the links, POST adds some and DELETE drops some. */
function link({ call, scope, store, writes, binding }: Work): undefined {
  const { resource } = scope.site;
  const { field, isList } = binding.relation!;
  const row = scope.requireItem();
  const idOf = (identifier: unknown): string => String(valueAt(identifier, ['id']));
  const given = [valueAt(call.body.value, ['data']) ?? []].flat();
  const present = [new WireWriter(store).field(resource, row, field!) ?? []].flat();
  const others = present.filter((each) => !given.map(idOf).includes(idOf(each)));
  const links = { POST: [...others, ...given], DELETE: others }[call.operation.method] ?? given;
  writes.update(resource, row, { [field!.name]: isList ? links : (links[0] ?? null) });
}

/** Sets what the path's verb stands for, and moves the count that goes with it. */
function mark({ call, scope, store, writes, answers, binding }: Work): Answer {
  const { resource } = scope.site;
  const { field, value, counter } = binding.mark!;
  const row = scope.requireItem();
  const changes = { [field]: value };
  if (counter && Boolean(store.read(resource, row, field)) !== value) {
    const count = Number(store.read(resource, row, counter) ?? 0);
    changes[counter] = Math.max(count + (value ? 1 : -1), 0);
  }
  return answers.one(call, scope.site, writes.update(resource, row, changes));
}

/** An action that gives no answer leaves that to be generated. */
export const ACTIONS: Record<Action, (work: Work) => Answer | undefined> = {
  list,
  show,
  create,
  update,
  delete: destroy,
  link,
  mark,
};
