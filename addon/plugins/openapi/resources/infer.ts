import { didYouMean, fail } from '../../../support/errors';
import type { Inflector } from '../../../support/inflector';
import type { Operation } from '../document/operation';
import { segmentsOf } from '../document/path-template';
import type { OpenApiOptions } from '../options';
import { bindAtSite, bindNearSite } from './bindings';
import { groupByPath, outlineOf, type PathGroup } from './path-groups';
import { RelationFinder } from './relations';
import { SiteFinder } from './sites';
import type { Binding, Resource } from './types';

export interface Inference {
  resources: Resource[];
  /** An operation that has none gets a generated answer. */
  bindings: Map<Operation, Binding>;
}

const pathOf = ({ segments }: PathGroup): string => `/${segments.join('/')}`;

function byOutline(overrides: OpenApiOptions['resources'] = {}, groups: PathGroup[]) {
  return new Map(
    Object.entries(overrides).map(([path, override]) => {
      const outline = outlineOf(segmentsOf(path));
      if (groups.some((group) => group.outline === outline)) return [outline, override];
      const hint = didYouMean(path, groups.map(pathOf));
      return fail('bad-option', `The document has no collection at "${path}".${hint}`);
    }),
  );
}

/** Works out which records the operations serve, and how those are related. */
export function inferResources(
  operations: Operation[],
  overrides: OpenApiOptions['resources'],
  inflector: Inflector,
): Inference {
  const groups = groupByPath(operations);
  const chosen = byOutline(overrides, groups);
  const finder = new SiteFinder(inflector);
  const leftAlone = new Set<Operation>();
  for (const group of groups) {
    const options = chosen.get(group.outline);
    if (options === false) {
      for (const operation of [...group.onCollection, ...group.onItem]) leftAlone.add(operation);
    } else if (!finder.add(group, options) && options) {
      fail('bad-option', `No body at "${pathOf(group)}" describes a record, so it is no resource.`);
    }
  }

  const { resources, sites } = finder;
  const relations = new RelationFinder(resources, inflector);
  for (const resource of resources) relations.addFromFields(resource);
  for (const site of sites.values()) relations.addFromNesting(site);

  const siteOf = new Map(
    [...sites.values()].flatMap((site) => site.operations.map((each) => [each, site] as const)),
  );
  const bindings = new Map<Operation, Binding>();
  for (const operation of operations) {
    if (leftAlone.has(operation)) continue;
    const site = siteOf.get(operation);
    const binding = site ? bindAtSite(operation, site) : bindNearSite(operation, finder);
    if (binding) bindings.set(operation, binding);
  }
  return { resources, bindings };
}
