import { decode, encode, type Data, type SeedStamp } from './format';
import { fitToModels } from './fit-to-models';
import { loadData, type DataTarget } from './load-data';
import { stampSeeds, wereSeedsEdited, type SeedOptions, type SeedSource } from './seed-stamp';

/** What persistence needs of a server. */
interface DataHost extends DataTarget, SeedSource {
  _config: SeedOptions;
  snapshot(): Data;
}

export interface Persister {
  /** Whether stored data took the place of the seeds. */
  restored: boolean;
  /** The seeds of this start. */
  seeds: SeedStamp;
  /** The seeds that the data grew from. */
  origin(): SeedStamp;
  /** Whether the seeds have been edited since then. */
  hidesSeeds(): boolean;
  /** From now on, counts the data as grown from the present seeds. */
  adoptSeeds(): void;
  /** Everything it has warned of. */
  warnings: Set<string>;
  /** Saves this tab's changes, or takes over another tab's. */
  sync(): void;
  stop(): void;
}

/** Smaller data is saved right after each change; larger data at most this often. */
const LARGE_TEXT = 1e5;
const LARGE_DELAY = 500;

/** The last two also catch what the db cannot see: a nested value that was changed in place. */
const EVENTS = ['storage', 'pagehide', 'visibilitychange'];

const CONFLICT = 'Two tabs changed the data at once';

const SEEDS_HIDDEN =
  'Morgana: The seeds have changed, but stored data takes their place. To see them, press Reset ' +
  'in the inspector, or run localStorage.clear() and reload.';

/** Stores `text` under a key of its own, and returns that key. */
export function setAside(key: string, text: string): string {
  let number = 1;
  while (localStorage.getItem(`${key}:set-aside:${number}`) !== null) number++;
  const free = `${key}:set-aside:${number}`;
  localStorage.setItem(free, text);
  return free;
}

/** Puts what is stored under `key` in place of the host's data, then keeps the two alike. */
export function persist(
  host: DataHost,
  key: string,
  seeds = stampSeeds(host, host._config),
): Persister {
  const warnings = new Set<string>();
  /** What this tab last read or wrote. Undefined until the storage has held something usable. */
  let stored: string | null | undefined;
  /** The last text that came from elsewhere. */
  let loaded: string | undefined;
  /** This tab's data when it last agreed with the storage. */
  let agreed = '';
  let origin = seeds;
  let size = 0;
  let isDue = false;
  let isStopped = false;

  function warn(message: string): void {
    if (!warnings.has(message)) console.warn(`Morgana: ${message}`);
    warnings.add(message);
  }

  const read = (): string =>
    encode({ ...host.snapshot(), seeds: origin }, (name) =>
      warn(`Only the JSON of "${name}" survives a reload.`),
    );

  const rescue = (text: string, cause: string): void =>
    warn(`${cause}. That data is set aside in localStorage as "${setAside(key, text)}".`);

  function sync(event?: Partial<StorageEvent>): void {
    if (isStopped || (event?.key ?? key) !== key) return;
    isDue = false;
    try {
      const theirs = localStorage.getItem(key);
      let mine = read();
      size = mine.length;
      if (theirs === stored) {
        // Tabs share no lock, so a write can land on one that this tab only hears of afterwards.
        const missed = stored !== loaded && event?.newValue;
        if (missed && missed !== loaded) rescue(missed, CONFLICT);
      } else if (theirs !== null) {
        if (stored !== undefined && mine !== agreed) rescue(mine, CONFLICT);
        try {
          const data = decode(theirs);
          fitToModels(host.schema, data.tables);
          loadData(host, data);
          origin = data.seeds ?? origin;
          mine = read();
          agreed = mine;
        } catch {
          stored = undefined;
          agreed = '';
          rescue(theirs, 'The stored data is damaged, or from a newer version');
        }
        loaded = theirs;
      }
      stored = theirs;
      if (mine !== agreed) {
        localStorage.setItem(key, mine);
        stored = mine;
        agreed = mine;
      }
    } catch (error) {
      warn(`The data cannot be stored, so a reload loses changes. ${error as Error}`);
    }
  }

  sync();
  const restored = !!loaded && stored === loaded;
  const isOutdated =
    restored && wereSeedsEdited(host, host._config, key, { then: origin, now: seeds });
  const outdatedRecords = isOutdated ? origin.records : undefined;
  if (isOutdated) console.warn(SEEDS_HIDDEN);

  for (const name of EVENTS) globalThis.addEventListener?.(name, sync);
  const unsubscribe = host.schema.db.onChange(() => {
    if (isDue) return;
    isDue = true;
    // A hidden page may be on its way out, and then runs no more timers.
    if (size < LARGE_TEXT || globalThis.document?.hidden) queueMicrotask(sync);
    else setTimeout(sync, LARGE_DELAY);
  });

  return {
    restored,
    seeds,
    origin: () => origin,
    hidesSeeds: () => isOutdated && origin.records === outdatedRecords,
    adoptSeeds() {
      origin = seeds;
      sync();
    },
    warnings,
    sync,
    stop() {
      sync();
      isStopped = true;
      unsubscribe();
      for (const name of EVENTS) globalThis.removeEventListener?.(name, sync);
    },
  };
}
