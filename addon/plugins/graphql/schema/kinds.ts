import { getNamedType, isAbstractType, isNonNullType, isObjectType } from 'graphql';
import type { GraphQLNamedType, GraphQLSchema } from 'graphql';
import { cached } from '../../../support/objects';
import { compositeOf, fieldsOf, hasId, isList } from './fields';
import type { Composite, Field, ObjectType } from './fields';
import { pageShapeOf, type PageShape } from './page-shape';

/** What a field gives. */
export interface FieldShape {
  named: GraphQLNamedType;
  isList: boolean;
  isRequired: boolean;
  /** The type of the records that it gives, as they are or in a page. */
  target: Composite | undefined;
  page: PageShape | undefined;
}

const PAYLOAD_NAME = /(payload|response|result|output|success|event)$/i;
/** Without an id, a type of such a name reports on records and is none itself. */
const REPORT_NAME = /(Error|Problem|Edge|Count|CountOutputType|GroupBy)$/;

/** Sorts a schema's object types into those that stand for records and those that wrap them. */
export class Kinds {
  declare readonly schema: GraphQLSchema;
  /** The types that have a model. */
  declare readonly recordTypes: Set<ObjectType>;
  /** The types that a query can give as data. */
  declare readonly queried: Set<ObjectType>;
  private pages = new Map<GraphQLNamedType, PageShape>();
  private shapes = new Map<Field, FieldShape>();
  private members = new Map<Composite, ObjectType[]>();

  constructor(schema: GraphQLSchema) {
    this.schema = schema;
    const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
    const types = Object.values(schema.getTypeMap())
      .filter(isObjectType)
      .filter((type) => !type.name.startsWith('__') && !roots.includes(type));
    for (const type of types) {
      const page = pageShapeOf(schema, type);
      if (page) this.pages.set(type, page);
    }

    this.queried = this.reachedFrom(fieldsOf(roots[0]));
    const wrappers = new Set([...this.partsOfPages(), ...this.payloadsOf(roots.slice(1))]);
    const isRecord = (type: ObjectType): boolean => {
      if (this.pages.has(type) || (!hasId(type) && REPORT_NAME.test(type.name))) return false;
      return this.queried.has(type) || !wrappers.has(type);
    };
    this.recordTypes = new Set(types.filter(isRecord));
  }

  possibleTypes(type: Composite | undefined): readonly ObjectType[] {
    if (!type) return [];
    return isAbstractType(type) ? this.schema.getPossibleTypes(type) : [type];
  }

  /** The record types that a value of `type` can have. */
  recordTypesOf(type: Composite): ObjectType[] {
    return cached(this.members, type, () =>
      this.possibleTypes(type).filter((each) => this.recordTypes.has(each)),
    );
  }

  shapeOf(field: Field): FieldShape {
    return cached(this.shapes, field, () => {
      const named = getNamedType(field.type);
      const page = isList(field.type) ? undefined : this.pages.get(named);
      const given = page?.node ?? compositeOf(field);
      const target = given && this.recordTypesOf(given).length > 0 ? given : undefined;
      const isRequired = isNonNullType(field.type);
      return { named, isList: isList(field.type), isRequired, target, page: target && page };
    });
  }

  /** Follows the fields at any depth, and through a page only to its records. */
  private reachedFrom(fields: Field[]): Set<ObjectType> {
    const reached = new Set<ObjectType>();
    const follow = (field: Field): void => {
      const given = compositeOf(field);
      const node = given && this.pages.get(given)?.node;
      for (const type of this.possibleTypes(node ?? given)) reached.add(type);
    };
    fields.forEach(follow);
    // The loop also visits the types that it adds.
    for (const type of reached) fieldsOf(type).forEach(follow);
    return reached;
  }

  /** Edges, page info and totals. Hasura's totals have an id, as in posts_max_fields. */
  private partsOfPages(): Set<ObjectType> {
    const nodes = new Set([...this.pages.values()].flatMap(({ node }) => this.possibleTypes(node)));
    const parts = new Set([...this.pages.values()].map(({ type }) => type));
    for (const part of parts) {
      for (const type of fieldsOf(part).map(compositeOf)) {
        if (isObjectType(type) && !nodes.has(type) && !this.queried.has(type)) parts.add(type);
      }
    }
    return parts;
  }

  private payloadsOf(roots: (ObjectType | null | undefined)[]): ObjectType[] {
    return roots
      .flatMap(fieldsOf)
      .flatMap((field) => this.possibleTypes(compositeOf(field)))
      .filter((type) => !hasId(type) || PAYLOAD_NAME.test(type.name));
  }
}

const known = new WeakMap<GraphQLSchema, Kinds>();

export function kindsOf(schema: GraphQLSchema): Kinds {
  return cached(known, schema, () => new Kinds(schema));
}
