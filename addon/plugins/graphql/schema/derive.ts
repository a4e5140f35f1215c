// Writes the SDL for a server that was given no schema. From there on it is served as any other.

import type { Association } from '../../../orm/definitions/model-type';
import { modelTypeOfTable, tableNames } from '../../../orm/reflection';
import type { OpenServer } from '../../../server/plugin-host';
import { camelize, capitalize } from '../../../support/strings';
import { IGNORES_CASE } from '../names';
import type { AttributeTypes } from './attribute-types';

export interface DerivedSchema {
  sdl: string;
  /** The model's name for each type's. */
  modelNames: Map<string, string>;
}

type Member = [name: string, type: string];

interface Resource {
  /** As in `blogPost`, `blogPosts` and `BlogPost`. */
  one: string;
  many: string;
  type: string;
  attributes: Member[];
  associations: Association[];
}

const SCALARS = ['ID', 'String', 'Int', 'Float', 'Boolean'];
const OWN_TYPES = [...SCALARS, 'JSON', 'Query', 'Mutation', 'Subscription', 'PageInfo'];
const LIST_ARGUMENTS = [
  'where',
  'filter',
  'orderBy',
  'limit',
  'offset',
  'first',
  'last',
  'after',
  'before',
];

const isName = (name: string): boolean => /^(?!__)[_a-z]\w*$/i.test(name);
const spell = (members: Member[]): string =>
  [...new Map(members)].map(([name, type]) => `${name}: ${type}`).join(', ');

function operatorsFor(scalar: string): string {
  const single = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte'];
  const contains = `"${IGNORES_CASE}" contains`;
  if (scalar === 'String') single.push(contains, 'icontains', 'startsWith', 'endsWith');
  const members = single.map((name): Member => [name, scalar]);
  return `input ${scalar}Filter { ${spell(members)}, in: [${scalar}!], notIn: [${scalar}!], isNull: Boolean }`;
}

function resourceFor(server: OpenServer, modelName: string, types: AttributeTypes): Resource {
  const one = camelize(modelName).replace(/\W+(.?)/g, (_, letter: string) => letter.toUpperCase());
  const plural = server.inflector.pluralize(one);
  const model = server.schema.typeFor(modelName);
  const isAttribute = ([name]: Member): boolean =>
    isName(name) && name !== 'id' && !model?.fields.get(name);
  return {
    one,
    many: plural === one ? `all${capitalize(one)}` : plural,
    type: capitalize(one),
    attributes: types.of(modelName).filter(isAttribute),
    associations: [...(model?.associations.values() ?? [])].filter(({ name }) => isName(name)),
  };
}

class SdlWriter {
  /** By the model's name. */
  declare private resources: Map<string, Resource>;

  constructor(resources: Map<string, Resource>) {
    this.resources = resources;
  }

  write(): string {
    const all = [...this.resources.values()];
    if (all.length === 0) return 'type Query { _empty: Boolean }';
    return [
      'scalar JSON',
      'enum SortDirection { asc desc ASC DESC }',
      'type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }',
      `union AnyRecord = ${all.map(({ type }) => type).join(' | ')}`,
      ...SCALARS.map(operatorsFor),
      ...all.flatMap((resource) => [this.typesFor(resource), this.rootFieldsFor(resource)]),
    ].join('\n');
  }

  private keysOf({ associations }: Resource): Member[] {
    return associations.map(({ foreignKey, isList }) => [foreignKey, isList ? '[ID!]' : 'ID']);
  }

  private comparableOf(resource: Resource): Member[] {
    const members: Member[] = [['id', 'ID'], ...resource.attributes, ...this.keysOf(resource)];
    return members.filter(([, type]) => SCALARS.includes(type));
  }

  private argumentsFor(resource: Resource, paging: string): string {
    const { type } = resource;
    const fields = this.comparableOf(resource).filter(([name]) => !LIST_ARGUMENTS.includes(name));
    return `(${spell(fields)}, where: ${type}Filter, filter: ${type}Filter, orderBy: [${type}Order!], ${paging})`;
  }

  private linkField({ name, modelName, isList, isPolymorphic }: Association): Member[] {
    if (isPolymorphic) return [[name, isList ? '[AnyRecord!]!' : 'AnyRecord']];
    const target = this.resources.get(modelName);
    if (!target) return [];
    if (!isList) return [[name, target.type]];
    return [[name + this.argumentsFor(target, 'limit: Int, offset: Int'), `[${target.type}!]!`]];
  }

  private typesFor(resource: Resource): string {
    const { type, attributes, associations } = resource;
    const links = associations.flatMap((association) => this.linkField(association));
    const data = [...attributes, ...this.keysOf(resource)];
    const comparable = this.comparableOf(resource);
    const filters = comparable.map(([name, scalar]): Member => [name, `${scalar}Filter`]);
    const logic = ['and', 'or', 'not'].map((name): Member => [name, `[${type}Filter!]`]);
    return `
      type ${type} { id: ID!, ${spell([...data, ...links])} }
      type ${type}Edge { node: ${type}!, cursor: String! }
      type ${type}Connection { edges: [${type}Edge!]!, nodes: [${type}!]!, pageInfo: PageInfo!, totalCount: Int! }
      input ${type}Filter { ${spell([...logic, ...filters])} }
      input ${type}Order { ${spell(comparable.map(([name]) => [name, 'SortDirection']))} }
      input ${type}Input { id: ID, ${spell(data)} }`;
  }

  private rootFieldsFor(resource: Resource): string {
    const { one, many, type } = resource;
    const cursors = 'first: Int, after: String, last: Int, before: String';
    return `
      extend type Query {
        ${one}(id: ID!): ${type}
        ${many}${this.argumentsFor(resource, 'limit: Int, offset: Int')}: [${type}!]!
        ${many}Connection${this.argumentsFor(resource, cursors)}: ${type}Connection!
      }
      extend type Mutation {
        create${type}(input: ${type}Input!): ${type}!
        update${type}(id: ID!, input: ${type}Input!): ${type}!
        delete${type}(id: ID!): ${type}!
      }
      extend type Subscription {
        ${one}Created: ${type}!, ${one}Updated(id: ID): ${type}!, ${one}Deleted(id: ID): ${type}!
      }`;
  }
}

/** SDL for the server's models, and for the tables that only factories or fixtures have. */
export function deriveSchema(server: OpenServer, types: AttributeTypes): DerivedSchema {
  const { schema, db } = server;
  const modelOfTable = (table: string): string =>
    modelTypeOfTable(schema, table)?.name ?? schema.toModelName(table);
  const resources = tableNames(db)
    .map(modelOfTable)
    .map((name) => [name, resourceFor(server, name, types)] as const)
    .filter(([, { type }]) => isName(type));
  // A model named subscription, or postEdge beside post, cannot have the type of that name.
  const suffixes = ['Edge', 'Connection', 'Filter', 'Order', 'Input'];
  const taken = resources.flatMap(([, { type }]) => suffixes.map((suffix) => type + suffix));
  for (const [, resource] of resources) {
    if ([...OWN_TYPES, ...taken].includes(resource.type)) resource.type += 'Record';
  }
  return {
    sdl: new SdlWriter(new Map(resources)).write(),
    modelNames: new Map(resources.map(([name, { type }]) => [type, name])),
  };
}
