import type { ModelType } from '../../orm/model-type';
import { isPlainObject, type Attrs } from '../../support/objects';

/** A copy of a record with only its id and `keys`. */
export function pickFields(record: Attrs, keys: string[]): Attrs {
  return Object.fromEntries(
    Object.entries(record).filter(([key]) => key === 'id' || keys.includes(key)),
  );
}

export interface Fieldsets {
  /** The keys to keep, for each model that has a `fields` parameter. */
  keys: Map<ModelType | undefined, string[]>;
  /** The model of the records under a root key, a JSON:API type, or a key of `owner`'s records. */
  typeAt(key: string, owner?: ModelType): ModelType | undefined;
}

function mapEntries(source: Attrs, change: (value: unknown, key: string) => unknown): Attrs {
  return Object.fromEntries(
    Object.entries(source).map(([key, value]) => [key, change(value, key)]),
  );
}

/** Trims records of `type`, and those embedded in them. */
export function trimRecords(value: unknown, type: ModelType | undefined, sets: Fieldsets): unknown {
  if (Array.isArray(value)) return value.map((each) => trimRecords(each, type, sets));
  if (!type || !isPlainObject(value)) return value;
  const keys = sets.keys.get(type);
  return mapEntries(keys ? pickFields(value, keys) : value, (inner, key) =>
    typeof inner === 'object' ? trimRecords(inner, sets.typeAt(key, type), sets) : inner,
  );
}

function trimResources(value: unknown, sets: Fieldsets): unknown {
  if (Array.isArray(value)) return value.map((each) => trimResources(each, sets));
  const keys = isPlainObject(value) && sets.keys.get(sets.typeAt(String(value['type'])));
  if (!keys) return value;
  return mapEntries(value, (inner, key) =>
    key === 'attributes' || key === 'relationships' ? pickFields(inner as Attrs, keys) : inner,
  );
}

/** Trims a JSON:API document, or a payload with a root key for each model. */
export function trimDocument(payload: Attrs, sets: Fieldsets): Attrs {
  return mapEntries(payload, (value, key) =>
    /^(data|included)$/.test(key) && !sets.typeAt(key)
      ? trimResources(value, sets)
      : trimRecords(value, sets.typeAt(key), sets),
  );
}
