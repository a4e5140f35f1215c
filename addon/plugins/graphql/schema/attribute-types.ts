import type { Factory } from '../../../factories/factory';
import { FactoryAssociation, Trait, Transient } from '../../../factories/markers';
import type { OpenServer } from '../../../server/plugin-host';
import { cached, type Attrs } from '../../../support/objects';

/** For an attribute whose values have all been null. It turns into any other type. */
const UNKNOWN = '?';

const isInt = (value: number): boolean => value === (value | 0);

/** The narrowest type that holds the values of both. */
function widen(a: string, b: string): string {
  if (a === b || b === UNKNOWN) return a;
  if (a === UNKNOWN) return b;
  if (a.startsWith('[') && b.startsWith('[')) return `[${widen(a.slice(1, -1), b.slice(1, -1))}]`;
  return [a, b].sort().join() === 'Float,Int' ? 'Float' : 'JSON';
}

function typeOfValue(value: unknown): string {
  if (value == null || typeof value === 'function') return UNKNOWN;
  if (typeof value === 'string' || value instanceof Date) return 'String';
  if (typeof value === 'boolean') return 'Boolean';
  if (typeof value === 'number') return isInt(value) ? 'Int' : 'Float';
  if (!Array.isArray(value)) return 'JSON';
  return value.some(Array.isArray) ? 'JSON' : `[${value.map(typeOfValue).reduce(widen, UNKNOWN)}]`;
}

const isStored = ([name, source]: [string, unknown]): boolean =>
  name !== 'afterCreate' &&
  !(source instanceof Trait || source instanceof Transient || source instanceof FactoryAssociation);

/** Attributes that the factory and its traits would give, made without touching the server. */
function samplesOf(factory: typeof Factory): Attrs[] {
  const traits = Object.values(factory.attrs).filter((each) => each instanceof Trait);
  return [{}, ...traits.map(({ extension }) => extension)].map((extension) => {
    const variant = factory.extend(extension);
    const sources = Object.entries(variant.attrs).filter(isStored);
    try {
      const built = new variant().build(1);
      return Object.fromEntries(sources.map(([name]) => [name, built[name]]));
    } catch {
      // It needs what only `create` gives. Its constants still tell their types.
      return Object.fromEntries(sources);
    }
  });
}

/** Learns each table's attributes from its factory and rows. It forgets none, so no query breaks. */
export class AttributeTypes {
  declare private server: OpenServer;
  private tables = new Map<string, Map<string, string>>();
  private seen = new WeakSet<object>();

  constructor(server: OpenServer) {
    this.server = server;
  }

  /** The GraphQL type of each attribute. */
  of(modelName: string): [name: string, type: string][] {
    const { server, seen } = this;
    const types = cached(this.tables, modelName, () => new Map<string, string>());
    const learn = (attrs: Attrs): void => {
      for (const [name, value] of Object.entries(attrs)) {
        types.set(name, widen(types.get(name) ?? UNKNOWN, typeOfValue(value)));
      }
    };

    const factory = server.factoryFor(modelName);
    if (factory?.attrs && !seen.has(factory)) {
      seen.add(factory);
      samplesOf(factory).forEach(learn);
    }
    const table = server.db.table(server.schema.toCollectionName(modelName));
    for (const { row } of table?.store.entries.values() ?? []) {
      if (!seen.has(row)) learn(row);
      seen.add(row);
    }
    return Array.from(types, ([name, type]) => [name, type.replace(UNKNOWN, 'JSON')]);
  }
}
