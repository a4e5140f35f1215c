import type { Row } from '../../../db/entry';
import { queryHeaders } from '../../../routing/query/run-query';
import { shown } from '../../../support/errors';
import { cached } from '../../../support/objects';
import type { Media } from '../document/media';
import type { Page } from '../lists/paging';
import { flatten } from '../records/from-wire';
import { wrapIn } from '../records/paths';
import type { Store } from '../records/store';
import { WireWriter } from '../records/to-wire';
import type { Call } from '../requests/call';
import { findList, findRecord, type Located, type LocatedList } from '../resources/envelopes';
import { areAlike, isScalar } from '../resources/fields';
import type { Resource, Site } from '../resources/types';
import type { Schema } from '../schemas/schema';
import { fit, fitScalar, Fitted } from '../values/fit';
import { inEnvelope } from './envelope';
import type { Generated } from './generated';
import { negotiate, type Answer } from './reply';

/** What stands before the document's path in a request's URL. */
export function baseUrlOf({ address, operation }: Call): string {
  let end = address.endsWith('/') ? address.length - 1 : address.length;
  for (let left = operation.template.segments.length; left > 0; left--) {
    end = Math.max(address.lastIndexOf('/', end - 1), 0);
  }
  return address.slice(0, end);
}

/** Null for a body such as { id, message }, which speaks more of the request than of the record. */
function recordIn(body: Schema, { resource, words }: Site): Located | null {
  const { fields, schema } = resource;
  const found = findRecord(body, words, (name) => fields.has(name));
  return found && areAlike(found.record, schema) ? found : null;
}

/** Puts stored records into the bodies that the document describes. */
export class RecordAnswers {
  declare private store: Store;
  declare private generated: Generated;
  private warned = new Set<string>();
  /** Where each body holds its record or its list. */
  private records = new Map<Media, Located | null>();
  private lists = new Map<Media, LocatedList | null>();

  constructor(store: Store, generated: Generated) {
    this.store = store;
    this.generated = generated;
  }

  one(call: Call, site: Site, row: Row, status = call.operation.usualStatus): Answer {
    const { resource } = site;
    if (call.operation.listsOnlyErrors) {
      const bare = { type: 'application/json', schema: resource.schema, examples: new Map() };
      return {
        status: 200,
        media: bare,
        value: this.present(call, resource, row, bare.schema).value,
      };
    }
    const media = negotiate(call.operation.responseFor(status)?.content ?? [], call.headers);
    if (!media) return { status };
    const { schema } = media;
    const found = cached(this.records, media, () => recordIn(schema, site));
    if (found) {
      const record = this.present(call, resource, row, found.record);
      return { status, media, value: this.enclose(call, schema, found.keys, record, { status }) };
    }

    const key = this.store.keyOf(resource, row);
    const isBareKey = call.operation.method === 'POST' && isScalar(schema) && schema.type;
    if (isBareKey && fitScalar(key, schema) !== undefined)
      return { status, media, value: fitScalar(key, schema) };
    const values = flatten(resource, new WireWriter(this.store).record(resource, row));
    return this.generated.answerAbout(call, status, {
      id: key,
      [`${resource.model}Id`]: key,
      ...values,
    });
  }

  /** Undefined if the body holds no list. */
  many(call: Call, { resource, words }: Site, rows: Row[], page?: Page): Answer | undefined {
    const status = call.operation.usualStatus;
    const media = negotiate(call.operation.responseFor(status)?.content ?? [], call.headers);
    const list = media && cached(this.lists, media, () => findList(media.schema, words) ?? null);
    if (!list) return undefined;
    const items = rows.map((row) =>
      wrapIn(list.itemKeys, this.present(call, resource, row, list.record)),
    );
    const value = this.enclose(call, media.schema, list.keys, items, { status, page });
    const links = page && page.end - page.start < page.total ? page.links : undefined;
    const meta = { total: page?.total ?? rows.length };
    return { status, media, value, headers: queryHeaders({ items, meta, links }) };
  }

  private enclose(
    call: Call,
    schema: Schema,
    keys: string[],
    content: unknown,
    about: { status: number; page?: Page },
  ) {
    if (content instanceof Fitted && keys.length === 0) return content.value;
    const fitting = { random: this.store.random, subject: call.operation.label };
    return fit(inEnvelope(schema, keys, content, about), schema, '', fitting);
  }

  private present(call: Call, resource: Resource, row: Row, schema: Schema): Fitted {
    const { model } = resource;
    const record = new WireWriter(this.store, baseUrlOf(call)).record(resource, row);
    const onMisfit = (name: string, value: unknown): void => {
      if (schema !== resource.schema || this.warned.has(`${model} ${name}`)) return;
      this.warned.add(`${model} ${name}`);
      console.warn(
        `Morgana: The ${model} ${row.id} has ${shown(value)} for "${name}", which the document ` +
          'does not allow. Answers leave it out, or hold a generated value if one is required.',
      );
    };
    const subject = `${model} ${row.id}`;
    return new Fitted(fit(record, schema, model, { random: this.store.random, subject, onMisfit }));
  }
}
