import { isAbstractType, isRequiredArgument } from 'graphql';
import { fieldsOf, type Field, type ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';

/** A field that leads from one record to others, and so is kept as an association. */
export interface Link {
  owner: ObjectType;
  name: string;
  targets: ObjectType[];
  isList: boolean;
  isPolymorphic: boolean;
}

/** The name of the list that a field such as postsConnection or posts_aggregate may be a view of. */
export function viewedName(name: string): string {
  return name.replace(/(?<=.)(_?connection|_?aggregate)$/i, '');
}

/** Whether a field picks one record by its arguments, as in `issue(number: 7)`. */
export function isLookup(kinds: Kinds, field: Field): boolean {
  const { isList, page } = kinds.shapeOf(field);
  return !isList && !page && field.args.some(isRequiredArgument);
}

export function linksOf(kinds: Kinds, owner: ObjectType): Link[] {
  return fieldsOf(owner).flatMap((field) => {
    const { name } = field;
    const { target, page, isList } = kinds.shapeOf(field);
    const isView = page && viewedName(name) !== name && viewedName(name) in owner.getFields();
    if (!target || isView || isLookup(kinds, field)) return [];
    return {
      owner,
      name,
      targets: kinds.recordTypesOf(target),
      isList: isList || Boolean(page),
      isPolymorphic: isAbstractType(target),
    };
  });
}
