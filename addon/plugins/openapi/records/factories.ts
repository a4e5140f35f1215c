import type { Row } from '../../../db/entry';
import { Factory } from '../../../factories/factory';
import { callMethod } from '../../../orm/instances/call-method';
import type { Model } from '../../../orm/instances/model';
import { setOwn, type Attrs } from '../../../support/objects';
import { slugOf } from '../../../values/texts';
import { firstNamed, isIdLike, plain } from '../resources/names';
import type { Relation, Resource } from '../resources/types';
import { isValid } from '../schemas/is-valid';
import type { Schema } from '../schemas/schema';
import { shapeOf } from '../schemas/shape';
import { fitScalar } from '../values/fit';
import { generate, generateRecord } from '../values/generate';
import { valueAt } from './paths';
import type { Store } from './store';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const KEY_ATTEMPTS = 50;

/** Whether keys of this schema should simply be 1, 2, 3 and so on. */
function isCounted(attribute: string, schema: Schema): boolean {
  const { type, rules, examples } = shapeOf(schema);
  const isNumeric = type === 'integer' || type === 'number';
  const looksLikeUuid =
    /uid$/.test(plain(attribute)) || examples.some((each) => UUID.test(`${each}`));
  const isPlainId = isIdLike(attribute) && !looksLikeUuid && !rules.format;
  return (isNumeric || isPlainId) && fitScalar(1, schema) !== undefined && !rules.enum;
}

/** Makes the factories of the resources, and the records that those cannot do without. */
export class Factories {
  /** The resources whose factory the app has defined. */
  readonly appsOwn = new Set<Resource>();
  declare private store: Store;
  /** The resources of which a record is being linked, so that a cycle of required links ends. */
  private linking = new Set<Resource>();

  constructor(store: Store) {
    this.store = store;
  }

  define(resource: Resource): void {
    const { server } = this.store;
    if (server.factoryFor(resource.model)) this.appsOwn.add(resource);
    else server.loadFactories({ [resource.model]: Factory.extend(this.membersOf(resource)) });
  }

  /** Creates a record through its factory, as a test would. */
  create(resource: Resource, overrides: Attrs = {}): Row {
    const { id } = this.store.server.create(resource.model, overrides);
    return this.store.table(resource).find(id!)!;
  }

  /** Gives each required link that is empty the first record there is, or else a new one. */
  linkRequired(resource: Resource, row: Row, isGiven?: (relation: Relation) => boolean): Row {
    if (!resource.relations.some(({ isRequired }) => isRequired)) return row;
    const { store, linking } = this;
    const isOutermost = !linking.has(resource);
    linking.add(resource);
    try {
      const links: Attrs = {};
      for (const relation of resource.relations) {
        const { target, isRequired } = relation;
        if (!isRequired || isGiven?.(relation)) continue;
        if (store.linked(resource, row, relation).length > 0) continue;
        const first = store.table(target).findBy(() => true);
        const linked = first ?? (linking.has(target) ? undefined : this.create(target));
        if (linked) Object.assign(links, store.linkTo(resource, relation, [linked]));
      }
      return Object.keys(links).length > 0 ? store.update(resource, row, links) : row;
    } finally {
      if (isOutermost) linking.delete(resource);
    }
  }

  private membersOf(resource: Resource): Attrs {
    const { model, schema, fields, relations, uniques } = resource;
    const { store } = this;
    // The fields of a record may depend on each other, so they are generated together.
    let sample = { sequence: -1, record: undefined as unknown };
    const sampleFor = (sequence: number): unknown => {
      if (sample.sequence === sequence) return sample.record;
      sample = { sequence, record: generateRecord(schema, model, sequence + 1, store.random) };
      return sample.record;
    };

    const members: Attrs = {};
    // A record lists its attributes last to first.
    for (const field of [...fields.values()].reverse()) {
      const isLink = relations.some((relation) => relation.field === field);
      if (isLink || field.name === 'id') continue;
      setOwn(members, field.name, (sequence: number) => valueAt(sampleFor(sequence), field.keys));
    }
    const freshKey = this.freshKey.bind(this, resource);
    for (const [attribute, keySchema] of uniques) {
      if (attribute === 'id' && isCounted(attribute, keySchema)) continue;
      setOwn(members, attribute, function (this: Attrs, sequence: number) {
        return freshKey(attribute, sequence, this);
      });
    }
    members.afterCreate = (record: Model): void => {
      const row = store.table(resource).find(record.id!)!;
      if (this.linkRequired(resource, row) !== row) callMethod(record, 'reload');
    };
    return members;
  }

  /** A value of the attribute that no record has. `record` is the one being built. */
  private freshKey(
    resource: Resource,
    attribute: string,
    sequence: number,
    record: Attrs,
  ): unknown {
    const { store } = this;
    const { model, fields, uniques } = resource;
    const schema = uniques.get(attribute)!;
    const isFree = (key: unknown): boolean =>
      isValid(key, schema) && !store.table(resource).findBy({ [attribute]: key });

    if (isCounted(attribute, schema)) {
      const last = sequence + store.table(resource).size + 1;
      for (let number = sequence + 1; number <= last; number++) {
        if (isFree(fitScalar(number, schema))) return fitScalar(number, schema);
      }
    }
    const title = plain(attribute) === 'slug' && firstNamed(fields.keys(), ['title', 'name']);
    const slug = title && slugOf(String(store.read(resource, record, title) ?? ''));
    const faker = store.random.about(`${model} ${sequence} ${attribute}`);
    // The examples are left to the seeds.
    const name = isIdLike(attribute) ? 'id' : attribute;
    const bare = { allOf: shapeOf(schema).parts.map(withoutExamples) };
    let key: unknown;
    for (let attempt = 0; attempt < KEY_ATTEMPTS; attempt++) {
      key = attempt === 0 && slug ? slug : generate(bare, { name, owner: model }, faker);
      const free = [key, `${key}-${sequence + 1}`].find(isFree);
      if (free !== undefined) return free;
    }
    return key;
  }
}

function withoutExamples(part: Schema): Schema {
  return { ...shapeOf(part).rules, type: part.type, default: undefined, examples: [] };
}
