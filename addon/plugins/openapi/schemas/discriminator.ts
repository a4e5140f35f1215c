import { getOwn, isObject, type Attrs } from '../../../support/objects';
import { isRef, nameIn } from '../document/refs';
import { defineLazily, partsOf, type Schema } from './schema';

/** Ties a branch of a union to the values of the discriminator that select it. */
export function tagged(branch: Schema, raw: unknown, { discriminator }: Attrs): Schema {
  if (!isRef(raw) || !isObject(discriminator)) return branch;
  const property = String(discriminator.propertyName);
  const name = nameIn(raw.$ref);
  const mapped = Object.entries(Object(discriminator.mapping) as Attrs)
    .filter(([, target]) => nameIn(`#/${target}`) === name)
    .map(([value]) => value);
  const tag: Schema = {};
  defineLazily(tag, 'properties', () => {
    const own = partsOf(branch).flatMap(
      ({ properties = {} }) => getOwn(properties, property) ?? [],
    );
    const listed = own.flatMap(partsOf).find((part) => part.enum)?.enum;
    const isSelfTagged = mapped.length === 0 && listed && !listed.includes(name);
    return isSelfTagged ? {} : { [property]: { enum: mapped.length > 0 ? mapped : [name] } };
  });
  return { name, allOf: [branch, tag] };
}
