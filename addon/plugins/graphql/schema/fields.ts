import {
  getNamedType,
  getNullableType,
  isCompositeType,
  isInputObjectType,
  isListType,
  isObjectType,
} from 'graphql';
import type {
  GraphQLCompositeType,
  GraphQLField,
  GraphQLNamedType,
  GraphQLObjectType,
  GraphQLType,
} from 'graphql';
import { cached } from '../../../support/objects';
import { plain } from '../names';

export type Field = GraphQLField<unknown, unknown>;
export type ObjectType = GraphQLObjectType<unknown, unknown>;
/** An object type, an interface or a union. */
export type Composite = GraphQLCompositeType;

export function fieldsOf(type: GraphQLNamedType | null | undefined): Field[] {
  return isObjectType(type) ? (Object.values(type.getFields()) as Field[]) : [];
}

export const isList = (type: GraphQLType): boolean => isListType(getNullableType(type));

export const hasId = (type: ObjectType): boolean => 'id' in type.getFields();

/** The type that a field leads to, unless that is a scalar or an enum. */
export function compositeOf(field: Field | undefined): Composite | undefined {
  const named = getNamedType(field?.type);
  return isCompositeType(named) ? named : undefined;
}

/** The names of a field's arguments, with the members of `input` in its place. */
export function inputNames(field: Field): string[] {
  return field.args.flatMap(({ name, type }) => {
    const named = getNamedType(type);
    return isInputObjectType(named) ? Object.keys(named.getFields()) : name;
  });
}

const fieldsByPlainName = new WeakMap<ObjectType, Map<string, Field>>();

/** The field of this name, in any spelling. */
export function fieldNamed(type: ObjectType, name: string): Field | undefined {
  const fields = cached(
    fieldsByPlainName,
    type,
    () => new Map(fieldsOf(type).map((field) => [plain(field.name), field])),
  );
  return type.getFields()[name] ?? fields.get(plain(name));
}
