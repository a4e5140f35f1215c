import { isObject } from '../../../support/objects';
import { isValid } from '../schemas/is-valid';
import { ANYTHING, type Schema } from '../schemas/schema';
import { schemaOfOther, shapeOf, variantsOf, type Shape } from '../schemas/shape';
import type { Flaw } from '../schemas/validate';

/** What to look for, though a schema as such allows it. */
export interface Wanted {
  unknown: boolean;
  writeOnly: boolean;
}

/** The shapes of the branches that the value takes. */
function shapesFor(value: unknown, shape: Shape): Shape[] {
  if (shape.unions.length === 0) return [shape];
  const taken = variantsOf(shape).filter((variant) => isValid(value, variant.parts[0]!));
  return taken.flatMap((variant) => shapesFor(value, variant));
}

/** The properties of a valid value that the document does not list, or lists only for requests. */
export function straysIn(
  value: unknown,
  schema: Schema,
  wanted: Wanted,
  keys: string[] = [],
): Flaw[] {
  if (!isObject(value)) return [];
  const shapes = shapesFor(value, shapeOf(schema));
  const isDescribed = shapes.some(({ properties }) => properties.size > 0);
  const schemaOf = (name: string): Schema | undefined => {
    if (Array.isArray(value)) return shapes[0]?.items ?? ANYTHING;
    return shapes
      .map((shape) => shape.properties.get(name) ?? schemaOfOther(shape, name))
      .find(Boolean);
  };
  return Object.entries(value).flatMap(([name, part]) => {
    const property = schemaOf(name);
    const at = [...keys, name];
    if (!property)
      return wanted.unknown && isDescribed ? [{ keys: at, text: 'is not in the document' }] : [];
    const isSecret = wanted.writeOnly && shapeOf(property).rules.writeOnly;
    return isSecret ? [{ keys: at, text: 'is write-only' }] : straysIn(part, property, wanted, at);
  });
}
