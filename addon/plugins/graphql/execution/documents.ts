import { getOperationAST, GraphQLError, Kind, parse, validate } from 'graphql';
import type {
  DocumentNode,
  GraphQLSchema,
  OperationDefinitionNode,
  SelectionSetNode,
} from 'graphql';
import { cached, type Attrs } from '../../../support/objects';
import { RecentTexts } from '../recent-texts';

/** One operation as a client sends it. */
export interface Params {
  query: string;
  operationName: string | undefined;
  variables: Attrs;
}

export interface Operation extends Params {
  document: DocumentNode;
  definition: OperationDefinitionNode;
}

export const kindOf = ({ definition }: Operation): string => definition.operation;
export const nameOf = ({ definition }: Operation): string | undefined => definition.name?.value;

// An app sends the same few documents again and again, in every test.
const parsed = new RecentTexts<DocumentNode>(500);
const validated = new WeakMap<GraphQLSchema, WeakMap<DocumentNode, readonly GraphQLError[]>>();

const tooNested = (): GraphQLError =>
  new GraphQLError('The document is nested too deeply to read.');

/** Parses the document and picks the operation to run. */
export function readOperation(params: Params): Operation | GraphQLError {
  const { query, operationName } = params;
  try {
    const document = cached(parsed, query, () => parse(query));
    const definition = getOperationAST(document, operationName);
    if (definition) return { ...params, document, definition };
  } catch (error) {
    return error instanceof GraphQLError ? error : tooNested();
  }
  return new GraphQLError(
    operationName === undefined
      ? 'The document must hold exactly one operation, or come with an operationName.'
      : `The document has no operation named "${operationName}".`,
  );
}

/** How many fields deep an operation goes. Introspection has a limit of its own. */
function depthOf({ document, definition }: Operation): number {
  const fragments = new Map(
    document.definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet] as const] : [],
    ),
  );
  // Each set is measured once, however often its fragment is spread.
  const depths = new Map<SelectionSetNode, number>();
  const measure = (set: SelectionSetNode | undefined): number => {
    if (!set) return 0;
    if (depths.has(set)) return depths.get(set)!;
    depths.set(set, 0);
    for (const node of set.selections) {
      if (node.kind === Kind.FIELD && node.name.value.startsWith('__')) continue;
      const inner =
        node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet;
      const depth = measure(inner) + (node.kind === Kind.FIELD ? 1 : 0);
      depths.set(set, Math.max(depths.get(set)!, depth));
    }
    return depths.get(set)!;
  };
  return measure(definition.selectionSet);
}

/** The reasons why an operation cannot be run. */
export function checkOperation(
  schema: GraphQLSchema,
  operation: Operation,
  maxDepth: number,
): readonly GraphQLError[] {
  try {
    const depth = depthOf(operation);
    if (depth > maxDepth) {
      const message = `The operation has a depth of ${depth}, and the limit is ${maxDepth}. Ask for less, or raise maxDepth.`;
      return [new GraphQLError(message)];
    }
    const results = cached(validated, schema, () => new WeakMap());
    return cached(results, operation.document, () => validate(schema, operation.document));
  } catch (error) {
    if (error instanceof RangeError) return [tooNested()];
    throw error;
  }
}
