import {
  buildASTSchema,
  buildClientSchema,
  GraphQLError,
  isSchema,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  validateSchema,
} from 'graphql';
import type { DefinitionNode, DocumentNode, GraphQLSchema, IntrospectionQuery } from 'graphql';
import { fail, MorganaError, shown } from '../../../support/errors';
import { cached, isObject } from '../../../support/objects';
import { RecentTexts } from '../recent-texts';

/** SDL, a parsed document, the result of an introspection query, or a built schema. */
export type SchemaSource = string | DocumentNode | GraphQLSchema | object;

// Each test starts a server, and a large schema is slow to build. These are never changed.
const builtFromText = new RecentTexts<GraphQLSchema>(10);
const builtFromObject = new WeakMap<object, GraphQLSchema>();

/** One service of a federated graph extends types, such as Query, that it does not define. */
function withExtendedTypesDefined(document: DocumentNode): DocumentNode {
  const defined = new Set(
    document.definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value),
  );
  const definitions = document.definitions.map((node) => {
    if (!isTypeExtensionNode(node) || defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return { ...node, kind: node.kind.replace('Extension', 'Definition') } as DefinitionNode;
  });
  return { ...document, definitions };
}

function build(source: unknown): GraphQLSchema {
  if (typeof source === 'string') {
    const text = source.replace(/^\uFEFF/, '');
    return build(/^\s*\{\s*"/.test(text) ? JSON.parse(text) : parse(text));
  }
  if (isObject(source)) {
    if (isSchema(source)) return source;
    if (source.kind === Kind.DOCUMENT) {
      // Published schemas use directives, such as @key, that only their own server declares.
      const document = withExtendedTypesDefined(source as unknown as DocumentNode);
      return buildASTSchema(document, { assumeValidSDL: true });
    }
    const result = isObject(source.data) ? source.data : source;
    if (result.__schema) return buildClientSchema(result as unknown as IntrospectionQuery);
  }
  fail(
    'bad-schema',
    `"schema" takes SDL, a document, an introspection result or a GraphQLSchema, not ${shown(source)}.`,
  );
}

function refuse(cause: unknown): never {
  const place = cause instanceof GraphQLError ? cause.locations?.[0] : undefined;
  const where = place ? ` at line ${place.line}, column ${place.column}` : '';
  const message = `The GraphQL schema is not valid${where}: ${(cause as Error).message}`;
  throw new MorganaError('bad-schema', message, { cause });
}

function buildValid(source: unknown): GraphQLSchema {
  try {
    const schema = build(source);
    const [problem] = validateSchema(schema);
    if (problem) throw problem;
    return schema;
  } catch (error) {
    if (error instanceof MorganaError) throw error;
    refuse(error);
  }
}

export function loadSchema(source: SchemaSource): GraphQLSchema {
  if (typeof source === 'string') return cached(builtFromText, source, buildValid);
  return cached(builtFromObject, source, buildValid);
}
