import { isObject } from '../../../support/objects';
import { ANYTHING, type Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';

const escape = (value: unknown): string =>
  String(value).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function nameFor(schema: Schema, fallback: string): string {
  const name = String(shapeOf(schema).rules.xml?.name ?? fallback);
  return name.replace(/[^\p{L}\d_.:-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
}

function element(value: unknown, schema: Schema, fallback: string): string {
  const name = nameFor(schema, fallback);
  const { items, rules } = shapeOf(schema);
  if (Array.isArray(value)) {
    const children = value.map((item) => element(item, items, fallback)).join('');
    return rules.xml?.wrapped ? `<${name}>${children}</${name}>` : children;
  }
  if (!isObject(value)) return `<${name}>${escape(value ?? '')}</${name}>`;
  let attributes = '';
  let children = '';
  for (const [key, part] of Object.entries(value)) {
    const property = propertiesOf(schema).get(key) ?? ANYTHING;
    if (shapeOf(property).rules.xml?.attribute) {
      attributes += ` ${nameFor(property, key)}="${escape(part)}"`;
    } else children += element(part, property, key);
  }
  return `<${name}${attributes}>${children}</${name}>`;
}

/** A value as XML, by the `xml` keywords of its schema. */
export function toXml(value: unknown, schema: Schema): string {
  const { name, items, rules } = shapeOf(schema);
  const content = element(value, schema, shapeOf(items).name ?? name ?? 'response');
  // A document has one root, even where the schema does not wrap its list.
  const root = nameFor(schema, name ?? 'response');
  const needsRoot = Array.isArray(value) && !rules.xml?.wrapped;
  return `<?xml version="1.0" encoding="UTF-8"?>${needsRoot ? `<${root}>${content}</${root}>` : content}`;
}
