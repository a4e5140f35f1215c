// Swagger 2 says the same things as OpenAPI 3 in other places. This moves them, one operation at a time.

import { isObject, type Attrs } from '../../../support/objects';
import type { Refs } from './refs';

const STYLES: Record<string, string> = {
  ssv: 'spaceDelimited',
  tsv: 'tabDelimited',
  pipes: 'pipeDelimited',
};

const FORM_TYPES = ['application/x-www-form-urlencoded', 'multipart/form-data'];

const typesIn = (list: unknown): string[] | undefined =>
  Array.isArray(list) && list.length > 0 ? list.map(String) : undefined;

/** A parameter or a header is its own schema. */
function upgradeParameter(parameter: Attrs): Attrs {
  const { collectionFormat } = parameter;
  return {
    ...parameter,
    schema: parameter.schema ?? parameter,
    style: STYLES[String(collectionFormat)],
    explode: collectionFormat === 'multi',
    example: parameter['x-example'] ?? parameter.example,
  };
}

function contentOf(types: string[], schema: unknown, examples: unknown = {}): Attrs {
  const exampleFor = (type: string): unknown => (isObject(examples) ? examples[type] : undefined);
  return Object.fromEntries(types.map((type) => [type, { schema, example: exampleFor(type) }]));
}

function upgradeBody(parameters: Attrs[], consumes: string[] | undefined): Attrs | undefined {
  const body = parameters.findLast((parameter) => parameter.in === 'body');
  if (body) {
    const content = contentOf(consumes ?? ['application/json'], body.schema);
    return { required: body.required, content };
  }
  const fields = parameters.filter((parameter) => parameter.in === 'formData');
  if (fields.length === 0) return undefined;
  const required = fields.filter((field) => field.required).map((field) => field.name);
  const properties = Object.fromEntries(fields.map((field) => [field.name, field]));
  const formTypes = typesIn(consumes?.filter((type) => FORM_TYPES.includes(type))) ?? FORM_TYPES;
  const content = contentOf(formTypes, { type: 'object', properties, required });
  return { required: required.length > 0, content };
}

function upgradeResponse(response: Attrs, produces: string[], refs: Refs): Attrs {
  const { schema, examples } = response;
  const types = schema ? produces : Object.keys(refs.follow(examples));
  const headers = Object.entries(refs.follow(response.headers)).map(([name, header]) => [
    name,
    upgradeParameter(refs.follow(header)),
  ]);
  return { content: contentOf(types, schema, examples), headers: Object.fromEntries(headers) };
}

/** `operation.parameters` must already be followed, and hold those of its path. */
export function upgradeOperation(operation: Attrs, document: Attrs, refs: Refs): Attrs {
  const parameters = operation.parameters as Attrs[];
  const produces = typesIn(operation.produces ?? document.produces) ?? ['application/json'];
  const responses = refs
    .entries(operation.responses)
    .map(([status, response]) => [status, upgradeResponse(response, produces, refs)]);
  return {
    ...operation,
    parameters: parameters.map(upgradeParameter),
    requestBody: upgradeBody(parameters, typesIn(operation.consumes ?? document.consumes)),
    responses: Object.fromEntries(responses),
  };
}

export function serversOf({ host, basePath = '', schemes }: Attrs): Attrs[] {
  const origin = host ? `${typesIn(schemes)?.[0] ?? 'https'}://${host}` : '';
  return origin || basePath ? [{ url: `${origin}${basePath}` }] : [];
}
