// Checks a response document against the rules of JSON:API 1.1.
import Ajv from 'ajv';

const closed = (properties, rest) => ({
  type: 'object',
  properties,
  additionalProperties: false,
  ...rest,
});
const oneOrMany = (item) => ({ anyOf: [{ type: 'null' }, item, { type: 'array', items: item }] });

const object = { type: 'object' };
const name = { type: 'string', pattern: '^[a-zA-Z\\d]([\\w -]*[a-zA-Z\\d])?$' };
const fields = { type: 'object', propertyNames: { ...name, not: { enum: ['type', 'id'] } } };
const identity = { type: name, id: { type: 'string' }, meta: object };
const identified = { required: ['type', 'id'] };

const relationship = closed(
  { data: oneOrMany(closed(identity, identified)), links: object, meta: object },
  { minProperties: 1 },
);
const resource = closed(
  {
    ...identity,
    attributes: fields,
    relationships: { ...fields, additionalProperties: relationship },
    links: object,
  },
  identified,
);
const ajv = new Ajv();
const hasShape = ajv.compile(
  closed(
    {
      data: oneOrMany(resource),
      included: { type: 'array', items: resource },
      meta: object,
      links: object,
    },
    { required: ['data'] },
  ),
);

export const labelOf = ({ type, id }) => `${type} ${id}`;

/** The rules that a document breaks. */
export function violationsIn(document) {
  if (!hasShape(document)) return [ajv.errorsText(hasShape.errors)];
  const primary = [document.data ?? []].flat();
  const all = [...primary, ...(document.included ?? [])];
  const labels = all.map(labelOf);

  const reached = new Set(primary.map(labelOf));
  for (const label of reached) {
    for (const { data } of Object.values(all[labels.indexOf(label)]?.relationships ?? {})) {
      for (const identifier of [data ?? []].flat()) reached.add(labelOf(identifier));
    }
  }
  return labels.flatMap((label, at) => [
    ...(labels.indexOf(label) < at ? [`${label} is repeated`] : []),
    ...(reached.has(label) ? [] : [`${label} is not linked`]),
  ]);
}
