// Judges bodies with Ajv, which shares no code with the mock.

import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/** Respells OpenAPI 3.0's schemas as JSON Schema. A null must still be among an enum's values. */
function toJsonSchema(value) {
  if (Array.isArray(value)) return value.map(toJsonSchema);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, toJsonSchema(part)]);
  const copy = Object.fromEntries(entries);
  if (typeof copy.exclusiveMinimum === 'boolean') {
    copy.exclusiveMinimum = copy.exclusiveMinimum ? copy.minimum : undefined;
  }
  if (typeof copy.exclusiveMaximum === 'boolean') {
    copy.exclusiveMaximum = copy.exclusiveMaximum ? copy.maximum : undefined;
  }
  if (typeof copy.nullable !== 'boolean') return copy;
  const { nullable, ...rest } = copy;
  if (!nullable) return rest;
  return rest.type
    ? { ...rest, type: [rest.type, 'null'].flat() }
    : { anyOf: [rest, { type: 'null' }] };
}

export function createOracle(document) {
  const ajv = new Ajv({
    strict: false,
    validateSchema: false,
    logger: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  addFormats(ajv);
  const { components, definitions } = document;
  ajv.addSchema(
    toJsonSchema({ components: { schemas: components?.schemas }, definitions }),
    'document',
  );
  const validators = new Map();

  const follow = (value) =>
    value?.$ref
      ? follow(
          value.$ref
            .split('/')
            .slice(1)
            .reduce((part, key) => part[key], document),
        )
      : value;

  function validatorFor(schema) {
    if (!validators.has(schema)) {
      const text = JSON.stringify(toJsonSchema(schema)).replaceAll(
        '"$ref":"#',
        '"$ref":"document#',
      );
      validators.set(schema, ajv.compile(JSON.parse(text)));
    }
    return validators.get(schema);
  }

  return {
    follow,
    operations: Object.entries(document.paths).flatMap(([path, item]) =>
      METHODS.filter((method) => item[method]).map((method) => ({
        ...item[method],
        method: method.toUpperCase(),
        path,
        parameters: [...(item.parameters ?? []), ...(item[method].parameters ?? [])].map(follow),
      })),
    ),

    /** What is wrong with an answer's JSON body, or undefined if nothing is. */
    faultIn({ responses }, { status, type, text }) {
      const response = follow(
        responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default,
      );
      if (!response) return status < 400 ? `the status ${status} is not documented` : undefined;
      const jsonTypes = Object.keys(response.content ?? {}).filter((each) => /json/.test(each));
      const schema =
        response.schema ??
        response.content?.[jsonTypes.includes(type) ? type : jsonTypes[0]]?.schema;
      if (!schema || status === 204 || status === 304) return undefined;
      if (!/json/.test(type)) return `the type is ${type}`;
      const validate = validatorFor(schema);
      return validate(JSON.parse(text)) ? undefined : ajv.errorsText(validate.errors);
    },
  };
}
