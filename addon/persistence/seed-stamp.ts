import type { DbState } from '../db/db';
import { hashText } from '../support/hash';
import { getOwn, isObject, type Attrs } from '../support/objects';
import { stringify, type SeedStamp } from './format';

/** What tells one version of a server's seeds from another. */
export interface SeedSource {
  currentScenario: string | undefined;
  snapshot(): { tables: DbState };
}

/** The options of a server that its seeds come from. */
export interface SeedOptions {
  seeds?: unknown;
  scenarios?: Attrs;
  factories?: Record<string, { attrs?: Attrs } | undefined>;
  fixtures?: unknown;
}

/** Code that is likely to give other data on every run. */
const USES_CHANCE = /faker|random|uuid|Date\.now|new Date\b(?!\([^)])/i;

/** A value that cannot be written, such as a cycle, counts as unchanged. */
function hashOf(write: () => string | undefined): string {
  try {
    return hashText(write() ?? '').toString(36);
  } catch {
    return '';
  }
}

/** The source text of every function in `value`. */
function functionsIn(value: unknown, seen = new Set<unknown>()): string[] {
  if (typeof value === 'function') return [String(value)];
  if (!isObject(value) || seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((part) => functionsIn(part, seen));
}

function codeOf({ currentScenario = 'default' }: SeedSource, options: SeedOptions): string {
  const scenario = getOwn({ default: options.seeds, ...options.scenarios }, currentScenario);
  const factories = Object.values(options.factories ?? {}).map((factory) => factory?.attrs);
  return functionsIn([scenario, factories]).join('\n');
}

/** A hash of the records as they are now. Empty tables and id counters do not count. */
export function hashRecords(source: SeedSource): string {
  return hashOf(() => {
    const { tables } = source.snapshot();
    const names = Object.keys(tables).filter((name) => tables[name]!.rows.length > 0);
    return stringify(names.sort().map((name) => [name, tables[name]!.rows]));
  });
}

/** Call it right after seeding, while the records are still the seeds. */
export function stampSeeds(source: SeedSource, options: SeedOptions): SeedStamp {
  return {
    code: hashOf(() => codeOf(source, options)),
    fixtures: hashOf(() => stringify(options.fixtures)),
    records: hashRecords(source),
  };
}

/** Notes this load's stamp for the tab's next load, and gives that of its last one. */
function exchangeWithLastLoad(key: string, stamp: SeedStamp): SeedStamp | undefined {
  try {
    const last = sessionStorage.getItem(`${key}:seeds`);
    sessionStorage.setItem(`${key}:seeds`, JSON.stringify(stamp));
    return (JSON.parse(last ?? 'null') as SeedStamp | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether the seeds were edited since stored data grew from them. Other records are no proof,
 * because seeds that use faker or the clock differ on every load.
 */
export function wereSeedsEdited(
  source: SeedSource,
  options: SeedOptions,
  key: string,
  { then, now }: { then: SeedStamp; now: SeedStamp },
): boolean {
  const last = exchangeWithLastLoad(key, now) ?? then;
  const hasChanged = (part: keyof SeedStamp): boolean => now[part] !== then[part];
  const isRepeated = (part: keyof SeedStamp): boolean => now[part] === last[part];
  const keepsChanging = (part: keyof SeedStamp): boolean =>
    !isRepeated(part) && last[part] !== then[part];

  if (!hasChanged('records')) return false;
  if (hasChanged('code') || isRepeated('records')) return true;
  if (hasChanged('fixtures')) return !keepsChanging('fixtures');
  return !keepsChanging('records') && !USES_CHANCE.test(codeOf(source, options));
}
