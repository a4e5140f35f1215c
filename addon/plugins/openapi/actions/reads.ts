import type { Row } from '../../../db/entry';
import type { Answer } from '../answers/reply';
import { listParametersOf } from '../lists/parameters';
import { pageOf } from '../lists/paging';
import { parseList } from '../lists/parse';
import { readerOf } from '../lists/reader';
import type { Work } from './work';

/** The record that the path names. One without a key, such as /settings, always has its record. */
export function itemOf({ scope, factories }: Work): Row {
  if (!scope.isSingleton) return scope.requireItem();
  const existing = scope.item();
  if (existing) return existing;
  const row = factories.create(scope.site.resource, scope.placement());
  scope.changeList(() => [row]);
  return row;
}

export function show(work: Work): Answer {
  return work.answers.one(work.call, work.scope.site, itemOf(work));
}

export function list({ call, scope, store, answers }: Work): Answer | undefined {
  const { resource } = scope.site;
  const asked = parseList(listParametersOf(call), resource, store.server.inflector);
  const page = pageOf(call, asked, scope.rows(), readerOf(store, resource));
  return answers.many(call, scope.site, page.items, page);
}
