// A Comment may have no `post` field and yet belong to one, as its postId shows.

import { camelize } from '../../../support/strings';
import { plain } from '../names';
import { fieldsOf, inputNames, type ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';
import type { Link } from './links';

/** The plain names of a type's fields, and of what its create mutation takes. */
function keyNamesOf({ schema }: Kinds, type: ObjectType): string[] {
  const noun = plain(type.name);
  const creating = [`create${noun}`, `${noun}create`, `add${noun}`];
  const inputs = fieldsOf(schema.getMutationType())
    .filter(({ name }) => creating.includes(plain(name)))
    .flatMap(inputNames)
    .map(plain);
  const fields = fieldsOf(type).map(({ name }) => plain(name));
  // addTag(postId, tagId) links a tag that many posts may have.
  return inputs.includes(`${noun}id`) ? fields : [...fields, ...inputs];
}

/** The links from `owner` back to the types that list it, where only a key tells of them. */
export function hiddenLinksOf(
  kinds: Kinds,
  owner: ObjectType,
  links: Map<ObjectType, Link[]>,
): Link[] {
  const keyNames = keyNamesOf(kinds, owner).filter((name) => name.endsWith('id'));
  const leads = (from: ObjectType, to: ObjectType): Link[] =>
    links.get(from)!.filter(({ targets }) => targets.includes(to));
  return [...links.keys()]
    .filter((type) => keyNames.includes(`${plain(type.name)}id`))
    .filter((type) => leads(type, owner).some(({ isList }) => isList))
    .filter(
      (type) => leads(owner, type).length === 0 && !(camelize(type.name) in owner.getFields()),
    )
    .map((type) => ({
      owner,
      name: camelize(type.name),
      targets: [type],
      isList: false,
      isPolymorphic: false,
    }));
}
