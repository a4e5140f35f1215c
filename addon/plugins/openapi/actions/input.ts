import { HttpError } from '../../../http/error';
import { cached, isObject, setOwn, type Attrs } from '../../../support/objects';
import { flatten } from '../records/from-wire';
import { valueAt } from '../records/paths';
import type { Given } from '../records/writes';
import type { Call } from '../requests/call';
import { findRecord, type Located } from '../resources/envelopes';
import { fieldsOf } from '../resources/fields';
import type { Field, Site } from '../resources/types';
import { ANYTHING, type Schema } from '../schemas/schema';
import { shapeOf } from '../schemas/shape';

/** What a request says of one record. */
export interface Input extends Given {
  /** Whether the body stands for the whole record, so that what it leaves out is gone. */
  isWhole: boolean;
  /** All that was sent, including what the client may not set. */
  sent: Attrs;
}

const isReadOnly = (field: Field | undefined): boolean =>
  !!field && !!shapeOf(field.schema).rules.readOnly;

const located = new WeakMap<Site, Map<Schema, Located | null>>();

/** Where a body of this schema holds the site's record. */
function recordInBody(site: Site, body: Schema): Located | null {
  const { resource, words } = site;
  const known = cached(located, site, () => new Map());
  return cached(
    known,
    body,
    () => findRecord(body, words, (name) => resource.fields.has(name)) ?? null,
  );
}

/** One input, or one for each item of a body that is a list. */
export function inputsOf({ body, query }: Call, site: Site): Input[] {
  const { resource } = site;
  if (/[/+]xml/.test(body.media?.type ?? '')) {
    throw new HttpError(415, 'The mock stores what is sent as JSON or as a form, but not XML.');
  }
  const whole = body.media?.schema ?? ANYTHING;
  const schema = Array.isArray(body.value) ? shapeOf(whole).items : whole;
  const found = recordInBody(site, schema);
  const fields = fieldsOf(found?.record ?? ANYTHING);
  const couldSay = ({ name }: Field): boolean =>
    fields.has(name) && !isReadOnly(fields.get(name)) && !isReadOnly(resource.fields.get(name));
  const isAccepted = (name: string): boolean => {
    const field = resource.fields.get(name);
    if (!field) return name !== 'id';
    // A client cannot set what only the answers have, unless the request is not described at all.
    return couldSay(field) || (fields.size === 0 && !isReadOnly(field));
  };
  const fromQuery = [...query].filter(([name]) => resource.fields.has(name));
  const isWhole = [...fields.values()].some(({ isRequired }) => isRequired);

  const items: unknown[] = Array.isArray(body.value) ? body.value : [body.value ?? {}];
  return items.map((item) => {
    const isWrapped = found && isObject(valueAt(item, found.keys));
    const sent = flatten(resource, isWrapped ? valueAt(item, found.keys) : item);
    const values: Attrs = Object.fromEntries(fromQuery);
    for (const name of Object.keys(sent)) if (isAccepted(name)) setOwn(values, name, sent[name]);
    return { values, couldSay, isWhole, sent };
  });
}
