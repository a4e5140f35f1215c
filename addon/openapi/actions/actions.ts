import type { Row } from '../../db/entry';
import { shown } from '../../support/errors';
import { getOwn, hasOwn, type Attrs } from '../../support/objects';
import { baseUrlOf, type RecordAnswers } from '../answers/record-answers';
import type { Answer } from '../answers/reply';
import { pageOf } from '../lists/paging';
import { listParametersOf } from '../lists/parameters';
import { select } from '../lists/select';
import type { Factories } from '../records/factories';
import { flatten, recordNamedBy } from '../records/from-wire';
import { valueAt } from '../records/paths';
import { rowsWithKeys, type Scope } from '../records/scope';
import type { Store } from '../records/store';
import { WireWriter } from '../records/to-wire';
import { merged, Writes } from '../records/writes';
import { Refusal } from '../refusal';
import type { Call } from '../requests/call';
import { isIdLike } from '../resources/names';
import type { Action, Binding, Resource } from '../resources/types';
import { fitScalar } from '../values/fit';
import { inputsOf, type Input } from './input';
import { applyJsonPatch } from './json-patch';

const documents = ({ operation }: Call, status: number): boolean =>
  operation.details.responses.some((response) => response.status === String(status));

function conflict({ model }: Resource, attribute: string, value: unknown): Refusal {
  const problem = {
    in: 'body',
    keys: [attribute],
    text: `is ${shown(value)}, which another ${model} has`,
  };
  return new Refusal(409, `The field "${attribute}" ${problem.text}.`, [problem]);
}

/** What the operations of a resource do. */
export class Actions implements Record<Action, unknown> {
  declare private store: Store;
  declare private factories: Factories;
  declare private answers: RecordAnswers;
  declare private writes: Writes;
  declare private wire: WireWriter;

  constructor(store: Store, factories: Factories, answers: RecordAnswers) {
    this.store = store;
    this.factories = factories;
    this.answers = answers;
    this.writes = new Writes(store, factories);
    this.wire = new WireWriter(store);
  }

  list(call: Call, scope: Scope): Answer | undefined {
    const { store, wire } = this;
    const { resource } = scope.site;
    const { rows, forPaging } = select(
      {
        resource,
        rows: scope.rows(),
        inflector: store.server.inflector,
        valueOf: (row, field) => wire.field(resource, row, field),
      },
      listParametersOf(call),
    );
    let keys: string[] | undefined;
    const keysOnce = (): string[] => {
      keys ??= rows.map((row) => String(store.keyOf(resource, row)));
      return keys;
    };
    const page = pageOf(call, forPaging, keysOnce, rows.length);
    return this.answers.many(call, scope.site, rows.slice(page.start, page.end), page);
  }

  show(call: Call, scope: Scope): Answer {
    return this.answers.one(call, scope.site, this.itemIn(scope));
  }

  create(call: Call, scope: Scope): Answer | undefined {
    const { site } = scope;
    const rows = inputsOf(call, site).map((input) => this.add(call, scope, input));
    const list = Array.isArray(call.body.value) && this.answers.many(call, site, rows);
    if (list || rows.length === 0) return list || undefined;
    const answer = this.answers.one(call, site, rows[0]!);
    if (site.keys.length !== 1) return answer;
    const key = this.store.keyOf(site.resource, rows[0]!, site.keys[0]!.attribute);
    const path = site.itemTemplate!.fill([...call.pathValues, key]);
    return { ...answer, headers: { Location: `${baseUrlOf(call)}${path}` } };
  }

  update(call: Call, scope: Scope): Answer {
    const { site } = scope;
    const { method } = call.operation;
    const isJsonPatch = method === 'PATCH' && Array.isArray(call.body.value);
    const [input] = inputsOf(isJsonPatch ? { ...call, body: { problems: [] } } : call, site);
    const isOnCollection = scope.keyValues.length === 0 && !site.isSingleton;
    if (!input) throw new Refusal(400, 'The body must hold a record, but is an empty list.');
    if (method === 'PUT' && !isOnCollection && !site.isSingleton && !scope.item())
      return this.put(call, scope, input);

    const row = isOnCollection ? this.namedInBody(scope, input) : this.itemIn(scope);
    const record = this.wire.record(site.resource, row);
    const values = isJsonPatch
      ? flatten(site.resource, applyJsonPatch(record, call.body.value as unknown[]))
      : this.changesFor(method, site.resource, flatten(site.resource, record), input);
    const status = documents(call, 204) && call.operation.usualStatus === 201 ? 204 : undefined;
    return this.answers.one(call, site, this.change(scope, row, values), status);
  }

  delete(call: Call, scope: Scope): Answer {
    const { site } = scope;
    const row = this.itemIn(scope);
    const answer = this.answers.one(call, site, row);
    // Taking a member off a team does not delete the user.
    if (site.nesting?.heldBy === 'parent')
      scope.changeList((rows) => rows.filter(({ id }) => id !== row.id));
    else this.store.destroy(site.resource, row);
    return answer;
  }

  /** JSON:API's relationship paths: PATCH replaces the links, POST adds some and DELETE drops some. */
  link(call: Call, scope: Scope, { relation }: Binding): undefined {
    const { resource } = scope.site;
    const { method } = call.operation;
    const row = scope.requireItem();
    const data = valueAt(call.body.value, ['data']) ?? null;
    const given = [data ?? []].flat();
    const isGiven = (link: unknown): boolean =>
      given.some((each) => String(valueAt(each, ['id'])) === String(valueAt(link, ['id'])));
    const others = [this.wire.field(resource, row, relation!.field!) ?? []]
      .flat()
      .filter((link) => !isGiven(link));
    const links = { POST: [...others, ...given], DELETE: others }[method] ?? given;
    this.writes.update(resource, row, {
      [relation!.field!.name]: relation!.isList ? links : (links[0] ?? null),
    });
  }

  /** A path without a key, such as /settings, always has its record. */
  private itemIn(scope: Scope): Row {
    if (!scope.site.isSingleton) return scope.requireItem();
    const existing = scope.item();
    if (existing) return existing;
    const row = this.factories.create(scope.site.resource, scope.placement());
    scope.changeList(() => [row]);
    return row;
  }

  private namedInBody(scope: Scope, { sent }: Input): Row {
    const { resource } = scope.site;
    const row = recordNamedBy(this.store, resource, sent);
    if (row) return row;
    const key = getOwn(sent, resource.identity);
    if (key != null)
      throw new Refusal(
        404,
        `There is no ${resource.model} with the ${resource.identity} ${shown(key)}.`,
      );
    const problem = { in: 'body', keys: [resource.identity], text: 'is needed to find the record' };
    throw new Refusal(400, `The field "${resource.identity}" ${problem.text}.`, [problem]);
  }

  /** The record that already has one of these values for a key, and that key. */
  private rival(scope: Scope, values: Attrs, self?: Row): [Row, string] | undefined {
    const { resource, nesting } = scope.site;
    const near = nesting?.heldBy === 'record' && new Set(scope.rows().map(({ id }) => id));
    for (const attribute of resource.uniques.keys()) {
      if (getOwn(values, attribute) == null) continue;
      const rows = this.store.withKey(resource, values[attribute], attribute);
      // A name need only differ from those under the same parent.
      const row = rows.find(
        ({ id }) => id !== self?.id && (!near || attribute === 'id' || near.has(id)),
      );
      if (row) return [row, attribute];
    }
    return undefined;
  }

  private add(call: Call, scope: Scope, input: Input): Row {
    const { resource, nesting } = scope.site;
    const [rival, attribute = ''] = this.rival(scope, input.values) ?? [];
    if (rival && nesting?.heldBy !== 'parent') {
      if (documents(call, 409)) throw conflict(resource, attribute, input.values[attribute]);
      if (!isIdLike(attribute)) return this.change(scope, rival, input.values);
      const others = Object.entries(input.values).filter(([name]) => name !== attribute);
      return this.add(call, scope, { ...input, values: Object.fromEntries(others) });
    }
    const row = rival ?? this.writes.create(resource, input, scope.placement());
    scope.changeList((rows) => [...rows, row]);
    return row;
  }

  /** A PUT to a path that has no record adds one to a list, or creates one if the document says so. */
  private put(call: Call, scope: Scope, input: Input): Answer {
    const { site, keyValues } = scope;
    const [elsewhere] = rowsWithKeys(this.store, site, keyValues);
    if (elsewhere && site.nesting?.heldBy === 'parent') {
      scope.changeList((rows) => [...rows, elsewhere]);
      return this.answers.one(call, site, elsewhere);
    }
    const isOnlyWay =
      !site.operations.some(({ method }) => method === 'POST') && !documents(call, 404);
    const mayCreate = documents(call, 201) || isOnlyWay;
    if (!mayCreate || (elsewhere && site.keys.at(-1)!.attribute === 'id')) scope.requireItem();
    const keys = site.keys.map(({ attribute, member }, at) => {
      const value = fitScalar(keyValues[at], site.resource.uniques.get(attribute) ?? {});
      return [attribute, member ? { [member]: value } : value];
    });
    const values = { ...input.values, ...Object.fromEntries(keys) };
    const row = this.add(call, scope, { ...input, values });
    return this.answers.one(call, site, row, documents(call, 201) ? 201 : undefined);
  }

  /** PATCH merges objects. A PUT of the whole record drops the optional fields that it leaves out. */
  private changesFor(method: string, resource: Resource, present: Attrs, input: Input): Attrs {
    const { values, isWhole, couldSay } = input;
    if (method !== 'PUT') {
      const isLink = (name: string): boolean =>
        resource.relations.some(({ field }) => field?.name === name);
      const merge = (name: string, value: unknown): unknown =>
        isLink(name) ? value : merged(getOwn(present, name), value);
      return Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, merge(name, value)]),
      );
    }
    const dropped = [...resource.fields.values()].filter(
      (field) => isWhole && couldSay(field) && !field.isRequired && !hasOwn(values, field.name),
    );
    return { ...Object.fromEntries(dropped.map(({ name }) => [name, undefined])), ...values };
  }

  /** An id never changes, a key is never dropped, and a record stays under its parent. */
  private change(scope: Scope, row: Row, values: Attrs): Row {
    const { resource } = scope.site;
    const isKept = ([name, value]: [string, unknown]): boolean => {
      const isOwner = resource.relations.some(
        ({ field, isOwned }) => isOwned && field?.name === name,
      );
      if (resource.uniques.has(name)) return !isIdLike(name) && value != null;
      return !isOwner || value != null;
    };
    const changes = Object.fromEntries(Object.entries(values).filter(isKept));
    const [rival, attribute = ''] = this.rival(scope, changes, row) ?? [];
    if (rival) throw conflict(resource, attribute, changes[attribute]);
    return this.writes.update(resource, row, changes);
  }
}
