import { SeedCache } from 'ember-cli-morgana/server/seed-cache';
import type { Attrs } from 'ember-cli-morgana/support/objects';

const caches: { options: Attrs; cache: SeedCache }[] = [];

function areSame(first: Attrs, second: Attrs): boolean {
  return Object.keys({ ...first, ...second }).every((key) => first[key] === second[key]);
}

/** All test modules that give `setupMirage` the same options share one seeding. */
function seedCacheFor(options: Attrs): SeedCache {
  const known = caches.find((each) => areSame(each.options, options));
  if (known) return known.cache;
  const cache = new SeedCache();
  caches.push({ options, cache });
  return cache;
}

/**
 * The `_seedCache` option for one test. `afterSeeding` runs before the app's config goes on, and
 * whether the scenario ran or not, so it can hide that difference.
 */
export function reuseFor(options: Attrs, afterSeeding: () => void): Pick<SeedCache, 'seed'> {
  return {
    seed(server, load) {
      seedCacheFor(options).seed(server, load);
      afterSeeding();
    },
  };
}
