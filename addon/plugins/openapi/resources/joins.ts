// Whether a path serves the records of a resource that another path has already shown.

import type { Evidence } from './evidence';
import { areAlike, areSame, fieldsOf, isExcerpt, shareOf } from './fields';
import { plain } from './names';
import type { PathGroup } from './path-groups';
import type { Resource, Site } from './types';

export interface Candidate {
  group: PathGroup;
  evidence: Evidence;
  /** The singular of the collection's word. */
  name: string;
  parent: Site | undefined;
  /** The resource of the collection that the path lies directly in, as /articles/feed does. */
  beside: Resource | undefined;
}

/** Two collections under one parent, each with items of its own, hold different records. */
function isRivalOf({ group, parent }: Candidate, { sites }: Resource): boolean {
  return (
    group.keyCount > 0 &&
    !!parent &&
    sites.some((site) => site.parent === parent && site.itemTemplate)
  );
}

function namesakeOf(candidate: Candidate, resources: Resource[]): Resource | undefined {
  const { evidence, name, parent } = candidate;
  const namesakes = resources.filter(
    (resource) =>
      name && resource.sites[0]!.words.includes(name) && !isRivalOf(candidate, resource),
  );
  // Nested collections often share a word and little else, so they must share the schema too.
  const mayBeLoose = ({ sites }: Resource): boolean => !parent || !sites[0]!.parent;
  return (
    namesakes.find(({ schema }) => areSame(evidence.record, schema)) ??
    namesakes.find((each) => mayBeLoose(each) && areAlike(evidence.record, each.schema))
  );
}

export function resourceServedBy(
  candidate: Candidate,
  resources: Resource[],
): Resource | undefined {
  const { group, evidence, parent, beside } = candidate;
  const { record, isSingleton } = evidence;
  if (isSingleton && parent) return undefined;
  const namesake = namesakeOf(candidate, resources);
  if (namesake) return namesake;

  // /admins/{id} and /users/{id} may share a schema, but they do not share their records.
  const hasItems = group.keyCount > 0 && !/^(by|find|get|search)(_|$)/.test(plain(group.word));
  if (hasItems && !parent) return undefined;
  const isView = beside && !hasItems && fieldsOf(record).size > 1;
  if (isView && shareOf(record, beside.schema) >= 0.8) return beside;
  const reachable = resources.filter(({ sites }) => !sites[0]!.parent);
  return (
    reachable.find(({ schema }) => areSame(record, schema)) ??
    reachable.find(({ schema }) => parent && isExcerpt(record, schema))
  );
}
