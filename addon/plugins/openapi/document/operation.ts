import type { Attrs } from '../../../support/objects';
import type { SchemaCompiler } from '../schemas/compiler';
import type { Schema } from '../schemas/schema';
import type { Media } from './media';
import { PathTemplate } from './path-template';
import type { Refs } from './refs';
import { upgradeOperation } from './swagger';

/** A parameter of a request, or a header of a response. */
export interface Parameter {
  name: string;
  in: string;
  isRequired: boolean;
  style: string;
  explodes: boolean;
  /** Whether its value is written as JSON. */
  isJson: boolean;
  schema: Schema;
  examples: unknown[];
}

export interface DocumentedResponse {
  /** A code, a range such as "4XX", or "default". */
  status: string;
  content: Media[];
  headers: Parameter[];
}

interface Details {
  parameters: Parameter[];
  body: { isRequired: boolean; content: Media[] } | undefined;
  responses: DocumentedResponse[];
  usualStatus: number;
}

/** What the operations of one document share. */
export interface Source {
  document: Attrs;
  refs: Refs;
  requestSchemas: SchemaCompiler;
  responseSchemas: SchemaCompiler;
}

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function readExamples(holder: Attrs, refs: Refs): Map<string, unknown> {
  const named = Object.entries(refs.follow(holder.examples)).map(
    ([name, example]) => [name, refs.follow(example).value] as const,
  );
  const all = [['default', holder.example] as const, ...named];
  return new Map(all.filter(([, value]) => value !== undefined));
}

function readContent(content: unknown, refs: Refs, schemas: SchemaCompiler): Media[] {
  return refs.entries(content).map(([type, media]) => ({
    type,
    schema: schemas.compile(media.schema),
    examples: readExamples(media, refs),
  }));
}

function readParameter(raw: Attrs, refs: Refs, schemas: SchemaCompiler): Parameter {
  const [media] = readContent(raw.content, refs, schemas);
  const style = String(raw.style ?? (raw.in === 'query' ? 'form' : 'simple'));
  return {
    name: String(raw.name),
    in: String(raw.in),
    isRequired: raw.required === true,
    style,
    explodes: Boolean(raw.explode ?? style === 'form'),
    isJson: media !== undefined,
    schema: media?.schema ?? schemas.compile(raw.schema),
    examples: [...readExamples(raw, refs).values()],
  };
}

/** The lowest success, or else the nearest thing to one. */
function usualAmong(keys: string[]): number {
  const codes = keys.map((key) => Number(key.replace(/xx/i, '00'))).filter((code) => code >= 200);
  const lowest = Math.min(...codes);
  const isSuccessImplied = codes.length === 0 || (lowest >= 400 && keys.includes('default'));
  return isSuccessImplied ? 200 : lowest;
}

function readDetails(operation: Attrs, pathItem: Attrs, source: Source): Details {
  const { document, refs, requestSchemas, responseSchemas } = source;
  const given = [...listIn(pathItem.parameters), ...listIn(operation.parameters)];
  const followed = given.map((parameter) => refs.follow(parameter));
  // The operation's own parameter replaces that of its path.
  const byPlace = new Map(followed.map((each) => [`${each.in} ${each.name}`, each]));
  const joined = { ...operation, parameters: [...byPlace.values()] };
  const raw: Attrs = document.swagger ? upgradeOperation(joined, document, refs) : joined;

  const body = refs.follow(raw.requestBody);
  const content = readContent(body.content, refs, requestSchemas);
  return {
    parameters: (raw.parameters as Attrs[])
      .filter((parameter) => /^(path|query|header|cookie)$/.test(String(parameter.in)))
      .map((parameter) => readParameter(parameter, refs, requestSchemas)),
    body: content.length > 0 ? { isRequired: body.required === true, content } : undefined,
    usualStatus: usualAmong(Object.keys(refs.follow(raw.responses))),
    responses: refs.entries(raw.responses).map(([status, response]) => ({
      status: status.replace(/xx$/, 'XX'),
      content: readContent(response.content, refs, responseSchemas),
      headers: Object.entries(refs.follow(response.headers)).map(([name, header]) =>
        readParameter({ ...refs.follow(header), name, in: 'header' }, refs, responseSchemas),
      ),
    })),
  };
}

/** One method of one path. Its details are read when they are first needed. */
export class Operation {
  /** Upper case. */
  declare readonly method: string;
  declare readonly path: string;
  declare readonly template: PathTemplate;
  declare readonly raw: Attrs;
  declare readonly pathItem: Attrs;
  declare private source: Source;
  declare private known: Details | undefined;

  constructor(method: string, path: string, pathItem: Attrs, source: Source) {
    this.method = method.toUpperCase();
    this.path = path;
    this.template = new PathTemplate(path);
    this.raw = source.refs.follow(pathItem[method]);
    this.pathItem = pathItem;
    this.source = source;
  }

  get id(): string | undefined {
    return typeof this.raw.operationId === 'string' ? this.raw.operationId : undefined;
  }

  /** Such as "GET /pets/{petId}". */
  get label(): string {
    return `${this.method} ${this.path}`;
  }

  get details(): Details {
    this.known ??= readDetails(this.raw, this.pathItem, this.source);
    return this.known;
  }

  /** What the document says of an answer with this status. */
  responseFor(status: number): DocumentedResponse | undefined {
    const find = (key: string) => this.details.responses.find((each) => each.status === key);
    return find(String(status)) ?? find(`${Math.floor(status / 100)}XX`) ?? find('default');
  }

  /** A status that the response is documented for. */
  statusOf(response: DocumentedResponse): number {
    if (response.status !== 'default') return Number(response.status.replace('XX', '00'));
    return this.responseFor(this.usualStatus) === response ? this.usualStatus : 500;
  }

  /** Whether it lists only errors, and takes its success for granted. */
  get listsOnlyErrors(): boolean {
    return this.usualStatus >= 400;
  }

  get usualStatus(): number {
    return this.details.usualStatus;
  }
}
