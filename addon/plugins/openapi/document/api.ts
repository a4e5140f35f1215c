import { pointerTo } from '../../../documents/pointer';
import { readDocument } from '../../../documents/read-document';
import { fail, shown } from '../../../support/errors';
import { isObject, isPlainObject, type Attrs } from '../../../support/objects';
import { SchemaCompiler } from '../schemas/compiler';
import { Operation, type Source } from './operation';
import { Refs } from './refs';
import { checkRefs } from './walk';

/** A document that has been checked, with its operations. */
export interface Api {
  document: Attrs;
  refs: Refs;
  operations: Operation[];
}

const NAME = 'The OpenAPI document';
const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];

/** A suite gives the same text to the server of each test, and parsing it is the slow part. */
let lastParsed: { text: string; document: Attrs } | undefined;

function parse(source: unknown): Attrs {
  if (typeof source !== 'string') return readDocument(source, NAME);
  if (lastParsed?.text !== source) {
    lastParsed = { text: source, document: readDocument(source, NAME) };
  }
  return lastParsed.document;
}

function checkVersion({ openapi, swagger }: Attrs): void {
  if (/^3(\.|$)/.test(String(openapi)) || /^2(\.0)?$/.test(String(swagger))) return;
  const version = openapi ?? swagger;
  const found = version === undefined ? 'names no version' : `has the version ${shown(version)}`;
  fail('bad-document', `${NAME} ${found}. It needs "openapi: 3.x" or "swagger: '2.0'" at its top.`);
}

function expectMap(value: unknown, keys: string[]): void {
  if (value == null || isPlainObject(value)) return;
  fail('bad-document', `${NAME} needs an object at ${pointerTo(keys)}, not ${shown(value)}.`);
}

function operationsAt(path: string, given: unknown, source: Source): Operation[] {
  expectMap(given, ['paths', path]);
  // A path may add to the item that its $ref names.
  const pathItem = { ...source.refs.follow(given), ...(given as Attrs) };
  const methods = Object.keys(pathItem).filter((key) => METHODS.includes(key));
  return methods.map((method) => {
    expectMap(pathItem[method], ['paths', path, method]);
    const operation = new Operation(method, path, pathItem, source);
    expectMap(operation.raw.responses, ['paths', path, method, 'responses']);
    return operation;
  });
}

/** Reads an OpenAPI 3 or Swagger 2 document, which it never changes. */
export function readApi(given: unknown, use: 'mock' | 'check'): Api {
  const parsed = parse(given);
  // `import * as document` wraps it.
  const document = isObject(parsed.default) && !parsed.paths ? parsed.default : parsed;
  checkVersion(document);
  expectMap(document.paths, ['paths']);
  if (!document.paths) fail('bad-document', `${NAME} has nothing at #/paths, so no operations.`);

  const refs = new Refs(document);
  checkRefs(document, refs);
  const source: Source = {
    document,
    refs,
    requestSchemas: new SchemaCompiler(refs, { exempt: 'readOnly', enumsTakeNull: true }),
    // What a mock sends must pass the strictest reader, and what it checks the most lenient.
    responseSchemas: new SchemaCompiler(refs, {
      exempt: 'writeOnly',
      enumsTakeNull: use === 'check',
    }),
  };
  const operations = Object.entries(refs.follow(document.paths))
    .filter(([path]) => !path.startsWith('x-'))
    .flatMap(([path, pathItem]) => operationsAt(path, pathItem, source));
  return { document, refs, operations };
}
