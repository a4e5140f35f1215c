import { getNamedType, isInputObjectType } from 'graphql';
import type { GraphQLInputType } from 'graphql';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { nounOf, plain } from '../names';
import type { Records } from '../records/records';
import { compositeOf, fieldNamed, type Field, type ObjectType } from '../schema/fields';

/**
 * What a mutation was given for one record, outermost first. `updatePost(id, input: { title })`
 * has the layers `{ id }` and `{ title }`.
 */
export type Layers = Attrs[];

interface Input {
  name: string;
  type: GraphQLInputType;
}

const WRAPPER =
  /^(objects?|set|patch|attr(ibute)?s|records?|values|fields|changes|payload|params|updates|dto|items)$|(inputs?|data)$/;
const NO_DATA = /^(where|filter|pkcolumns|onconflict|inc)$/;

/** Takes a mutation's arguments out of the input objects that only wrap them. */
export class InputReader {
  declare private records: Records;
  declare private type: ObjectType;

  constructor(records: Records, type: ObjectType) {
    this.records = records;
    this.type = type;
  }

  /** One item for each record, since a wrapper may be a list. */
  read(field: Field, args: Attrs): Layers[] {
    return this.unwrap(field.args, args);
  }

  private unwrap(inputs: readonly Input[], given: Attrs): Layers[] {
    const values = { ...given };
    // A null for `where` or `_set` is as good as none, and no attribute.
    for (const { name, type } of inputs) {
      const isData = !isInputObjectType(getNamedType(type)) || fieldNamed(this.type, name);
      if (values[name] === null && !isData) delete values[name];
    }
    const wrapper = inputs.find((input) => values[input.name] != null && this.wraps(input, inputs));
    if (!wrapper) return [[values]];
    const { [wrapper.name]: wrapped, ...others } = values;
    const members = getNamedType(wrapper.type);
    const inner = isInputObjectType(members) ? Object.values(members.getFields()) : [];
    const items = [wrapped].flat().filter(isPlainObject);
    return items
      .flatMap((item) => this.unwrap(inner, item))
      .map((layers) => [{ ...others }, ...layers]);
  }

  private wraps({ name, type }: Input, siblings: readonly Input[]): boolean {
    const word = plain(name);
    if (!isInputObjectType(getNamedType(type)) || NO_DATA.test(word)) return false;
    const field = fieldNamed(this.type, name);
    if (field) return word === 'data' && !compositeOf(field);
    const { inflector } = this.records.server;
    const namesType = nounOf(inflector, name).includes(nounOf(inflector, this.type.name));
    // An upsert has both `create` and `update`, and picks one later.
    const isUpdate = word === 'update' && !siblings.some((each) => each.name === 'create');
    return WRAPPER.test(word) || namesType || isUpdate || siblings.length === 1;
  }
}

/** Removes and gives the outermost entry whose name is accepted. */
export function takeEntry(
  layers: Layers,
  accepts: (name: string, layer: Attrs) => boolean,
): [string, unknown] | undefined {
  for (const layer of layers) {
    const entry = Object.entries(layer).find(
      ([name, value]) => value != null && accepts(name, layer),
    );
    if (!entry) continue;
    delete layer[entry[0]];
    return entry;
  }
}

export function takeValue(layers: Layers, pattern: RegExp): unknown {
  return takeEntry(layers, (name) => pattern.test(plain(name)))?.[1];
}

export const merged = (layers: Layers): Attrs =>
  Object.fromEntries(layers.flatMap((layer) => Object.entries(layer)));
