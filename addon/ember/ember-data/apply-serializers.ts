import { EmberDataSerializer } from '../../serializers/ember-data-serializer';
import type { Serializer } from '../../serializers/serializer';
import { subclass } from '../../support/extend';
import type { Attrs } from '../../support/objects';
import { getOwn, setOwn } from '../../support/objects';
import { camelize } from '../../support/strings';
import { currentStore } from '../current-store';
import { appClasses, ownerOf } from './app-classes';

type Serializers = Record<string, typeof Serializer>;
type Transforms = Record<string, string | Attrs>;

interface EmberSerializerClass {
  create?(injections?: object): { primaryKey?: string; attrs?: Transforms; destroy?(): void };
}

const inFull = (transform: string | Attrs | undefined): Attrs | undefined =>
  typeof transform === 'string' ? { key: transform } : transform;

function mirror(attrs: Transforms = {}, own: Transforms = {}): Transforms {
  const transforms = { ...own };
  for (const name in attrs) {
    const { key, serialize, deserialize } = inFull(attrs[name]) ?? {};
    // What the app serializes, the server deserializes, and the other way round.
    const given = Object.entries({ key, serialize: deserialize, deserialize: serialize });
    setOwn(transforms, name, {
      ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
      ...inFull(getOwn(own, name)),
    });
  }
  return transforms;
}

/**
 * Adds to `serializers` the `primaryKey` and `attrs` of each Ember Data serializer of the app.
 * Within mirage/config the store may be left out.
 */
export function applyEmberDataSerializers(
  serializers: Serializers = {},
  store: unknown = currentStore(),
): Serializers {
  const applied = { ...serializers };
  for (const [name, found] of appClasses('serializer', store)) {
    // Names such as "-json-api" are Ember Data's own. Class fields exist only on an instance.
    const theirs =
      name[0] !== '-' &&
      (found as EmberSerializerClass | undefined)?.create?.(ownerOf(store)?.ownerInjection() ?? {});
    if (!theirs) continue;

    const key = camelize(name);
    const ours = getOwn(serializers, key) ?? serializers['application'] ?? EmberDataSerializer;
    const { primaryKey = 'id', attrs } = theirs;
    const own = (ours.prototype as { transforms?: Transforms }).transforms;
    const transforms = attrs ? mirror(attrs, own) : own;
    setOwn(applied, key, subclass(ours, { primaryKey, transforms }));
    theirs.destroy?.();
  }
  return applied;
}
