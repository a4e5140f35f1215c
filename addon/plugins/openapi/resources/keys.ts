import { didYouMean, fail } from '../../../support/errors';
import type { Parameter } from '../document/operation';
import { ANYTHING, type Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { isScalar } from './fields';
import { firstNamed, ID_NAMES, isIdLike, NATURAL_KEYS, plain } from './names';
import type { Field, Key, Resource, Site } from './types';

const isNumeric = (schema: Schema): boolean =>
  /^(integer|number)$/.test(shapeOf(schema).type ?? '');

/** The names that a parameter's field may have, the likeliest first. */
function candidatesFor(parameter: string, schema: Schema, words: string[]): string[] {
  const name = plain(parameter);
  const ids = [...ID_NAMES, ...words.map((word) => `${word}_id`)];
  // {petId} is "id", and {issue_number} is "number".
  const endings = name.split('_').map((_, at, parts) => parts.slice(at).join('_'));
  const prefixed = words.map((word) => `${word}_${name}`);
  if (isIdLike(name)) return [parameter, ...endings, ...ids];
  if (isNumeric(schema)) return [parameter, ...endings, ...prefixed, ...ids, 'number'];
  const isNameLike = words.includes(name) || /name$|_or_/.test(name);
  return [parameter, ...endings, ...prefixed, ...(isNameLike ? [...NATURAL_KEYS, ...ids] : [])];
}

/** The attribute that a parameter names. If no field fits, it is one that answers do not show. */
export function keyFor(
  name: string,
  parameter: Parameter | undefined,
  fields: Map<string, Field>,
  words: string[],
): Key {
  const same = fields.get(firstNamed(fields.keys(), [name]) ?? '');
  const members = same ? propertiesOf(same.schema).keys() : [];
  const member = firstNamed(members, [...NATURAL_KEYS, ...ID_NAMES]);
  if (same && member) return { attribute: same.name, member };

  const scalars = [...fields.values()].filter(({ schema }) => isScalar(schema));
  const names = scalars.map((field) => field.name);
  const found = firstNamed(names, candidatesFor(name, parameter?.schema ?? ANYTHING, words));
  return { attribute: found ?? (isIdLike(name) ? 'id' : name) };
}

/** A client that learns of records from a list or a create can only name them by what it is shown. */
export function visible(key: Key, { resource, operations, template }: Site): Key {
  const { fields, identity } = resource;
  const has = (method: string, where: 'collection' | 'item'): boolean =>
    operations.some((each) => {
      const isOnItem = each.template.segments.length > template.segments.length;
      return each.method === method && isOnItem === (where === 'item');
    });
  const isLearnt = has('POST', 'collection') || (has('GET', 'collection') && !has('PUT', 'item'));
  if (fields.has(key.attribute) || !isLearnt) return key;
  const attribute = firstNamed(fields.keys(), [identity, ...NATURAL_KEYS]);
  return attribute === undefined || !isScalar(fields.get(attribute)!.schema) ? key : { attribute };
}

export function chosenKey(name: string, { fields, model }: Resource): Key {
  if (name === 'id' || fields.has(name)) return { attribute: name };
  const hint = didYouMean(name, fields.keys());
  fail('bad-option', `The key "${name}" is no field of the resource "${model}".${hint}`);
}

/** Notes that an attribute tells records apart, and that its values must also fit `parameter`. */
export function markUnique(resource: Resource, attribute: string, parameter?: Parameter): void {
  const own = resource.uniques.get(attribute) ?? resource.fields.get(attribute)?.schema;
  const { schema = ANYTHING, examples = [] } = parameter ?? {};
  // A path has only text, so some documents call a numeric id a string there.
  const agrees = !own || isNumeric(own) === isNumeric(schema);
  const allOf = [own ?? ANYTHING, agrees ? schema : ANYTHING];
  resource.uniques.set(attribute, { allOf, examples });
}
