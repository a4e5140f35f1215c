// What each operation does to the records.

import type { Operation } from '../document/operation';
import { shapeOf } from '../schemas/shape';
import { findList, findRecord } from './envelopes';
import { requestMedia, usualMedia } from './evidence';
import { areAlike, areSame } from './fields';
import { plain } from './names';
import { outlineOf } from './path-groups';
import type { SiteFinder } from './sites';
import type { Action, Binding, Mark, Resource, Site } from './types';

/** Whether `word` is the verb or its participle: "follow" has "following", "cancel" "cancelled". */
function isFormOf(verb: string, word: unknown): boolean {
  const [stem, form] = [verb.replace(/e$/, ''), plain(String(word)).replace(/^(is|has)_/, '')];
  return form.startsWith(stem) && /^(e|.?ed|.?ing|)$/.test(form.slice(stem.length));
}

/** What a verb at the end of a record's path sets: a flag of that name, or a status. */
function markFor(method: string, segment: string, { fields }: Resource): Mark | undefined {
  const word = plain(segment);
  const verb = word.replace(/^un(?=\w{3})/, '');
  const isOn = method !== 'DELETE' && verb === word;
  const all = [...fields.values()];

  const flag = all.find(
    ({ name, schema }) => shapeOf(schema).type === 'boolean' && isFormOf(verb, name),
  );
  if (flag) {
    const counter = all.find(
      ({ name }) => plain(name).replace(/s?_count$/, '_count') === `${verb}_count`,
    );
    return { field: flag.name, value: isOn, counter: counter?.name };
  }
  if (method === 'DELETE') return undefined;
  for (const { name, schema } of all) {
    const value = shapeOf(schema).rules.enum?.find((each) => isFormOf(word, each));
    if (value !== undefined && /stat(us|e)$/.test(plain(name))) return { field: name, value };
  }
  return undefined;
}

const ON_ONE_RECORD: Record<string, Action> = {
  GET: 'show',
  POST: 'update',
  PUT: 'update',
  PATCH: 'update',
  DELETE: 'delete',
};

function actionOnCollection(operation: Operation, site: Site): Action | undefined {
  const { resource, words } = site;
  const [sent, answered] = [requestMedia(operation), usualMedia(operation)];
  if (operation.method === 'GET') {
    const list = answered && findList(answered.schema, words);
    return list && areAlike(list.record, resource.schema) ? 'list' : undefined;
  }
  const isRecord = (media: typeof sent): boolean => {
    const found = media && findRecord(media.schema, words);
    return !!found && areAlike(found.record, resource.schema);
  };
  const isList = !!answered && !!findList(answered.schema, words);
  if (operation.method === 'POST') {
    // Some searches are posted, and answer with a list.
    if (/^(search|query|find|list)/.test(site.template.segments.at(-1) ?? '') && !site.itemTemplate)
      return undefined;
    const isCreate = site.itemTemplate ? isRecord(answered) || !isList : isRecord(answered);
    const isOwnPath =
      site.itemTemplate ||
      resource.sites[0]!.words.includes(plain(site.template.segments.at(-1) ?? ''));
    return isCreate || (isOwnPath && isRecord(sent) && !isList) ? 'create' : undefined;
  }
  // PUT /pet finds its record by the key in the body.
  return /^(PUT|PATCH)$/.test(operation.method) && isRecord(sent) ? 'update' : undefined;
}

export function bindAtSite(operation: Operation, site: Site): Binding | undefined {
  const isOnItem = operation.template.segments.length > site.template.segments.length;
  const action =
    isOnItem || site.isSingleton
      ? ON_ONE_RECORD[operation.method]
      : actionOnCollection(operation, site);
  return action && { action, site };
}

/** POST /user/createWithList takes a list of the records of the collection beside it. */
function bindBulkCreate(operation: Operation, finder: SiteFinder): Binding | undefined {
  const { segments } = operation.template;
  const site = finder.sites.get(outlineOf(segments.slice(0, -1)));
  const sent = requestMedia(operation);
  const isCreate =
    operation.method === 'POST' && /create|bulk|batch|import/i.test(segments.at(-1) ?? '');
  if (!site || !sent || !isCreate || /delete|update|remove|get/i.test(segments.at(-1)!)) return;
  const { type, items } = shapeOf(sent.schema);
  return type === 'array' && areAlike(items, site.resource.schema)
    ? { action: 'create', site }
    : undefined;
}

/** Binds an operation that is on no collection or item, but next to one. */
export function bindNearSite(operation: Operation, finder: SiteFinder): Binding | undefined {
  if (operation.method === 'GET') return undefined;
  const { segments, names } = operation.template;
  // {id}:cancel is read as {id}/cancel.
  const steps = segments.flatMap((each) => each.replace('}:', '}/').split('/'));
  const site = finder.itemSiteAbove(steps);
  if (!site || names.length !== site.itemTemplate!.names.length) {
    return bindBulkCreate(operation, finder);
  }
  if (segments.at(-2) === 'relationships') {
    const relation = site.resource.relations.find(({ field }) => field?.name === segments.at(-1));
    return relation && { action: 'link', site, relation };
  }
  const isVerb = steps.length === site.itemTemplate!.segments.length + 1;
  const mark = isVerb ? markFor(operation.method, steps.at(-1)!, site.resource) : undefined;
  if (mark) return { action: 'mark', site, mark };
  // What POST /orders/{id}/remind does is unknown, but it should answer with that order.
  const answered = usualMedia(operation);
  const found = answered && findRecord(answered.schema, site.words);
  const isSameRecord = found && areSame(found.record, site.resource.schema);
  return isSameRecord ? { action: 'show', site } : bindBulkCreate(operation, finder);
}
