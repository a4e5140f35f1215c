import { getNamedType, getNullableType, isCompositeType, isListType, isObjectType } from 'graphql';
import type {
  GraphQLCompositeType,
  GraphQLField,
  GraphQLNamedType,
  GraphQLObjectType,
  GraphQLType,
} from 'graphql';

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
