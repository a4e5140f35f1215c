import type { Entry } from '../../db/entry';
import { fail } from '../../support/errors';
import { cached, defineValue, hasOwn, isObject, setOwn, type Attrs } from '../../support/objects';
import type { ModelType } from '../definitions/model-type';
import { checkKeys, refuseDanglingKey } from '../rows/keys';
import { checkRow, viewOf } from '../rows/rows';
import { isCollection } from './collection';
import { setLink, targetsIn } from './draft-links';
import type { Model } from './model';
import { createModelClass } from './model-class';
import { isModel, ModelState, type Instance, type InstanceContext } from './model-state';
import { saveWithLinks, type Link } from './save';

function refuseModels(type: ModelType, key: string, value: object): void {
  if (isModel(value) || isCollection(value) || (Array.isArray(value) && value.some(isModel))) {
    fail(
      'unknown-association',
      `${type.name}.${key} was given a model, but is no association. ` +
        `Declare it on the ${type.name} model with belongsTo() or hasMany().`,
    );
  }
}

/** Checks what a caller gave for a new model, and sorts it into attributes and linked models. */
function sortGiven(type: ModelType, given: Attrs | null | undefined): [Attrs, Link[]] {
  const attrs: Attrs = {};
  const links: Link[] = [];
  for (const key of type.foreignKeys) attrs[key] = null;
  for (const key in given) {
    if (!hasOwn(given, key)) continue;
    const value = given[key];
    const association = type.fieldFor(key);
    if (association?.name === key) {
      links.push({ association, targets: targetsIn(association, value) });
      continue;
    }
    if (association && value === undefined) refuseDanglingKey(association, value);
    if (association) checkKeys(association, value);
    else if (isObject(value)) refuseModels(type, key, value);
    setOwn(attrs, key, value);
  }
  return [attrs, links];
}

/** Makes the model instances of one server. */
export class InstanceFactory implements InstanceContext {
  declare readonly schema: object;
  readonly beingDestroyed = new Set<Entry>();
  readonly nestedSaves: InstanceContext['nestedSaves'] = new Map();
  /** While it is set, it collects every new instance. */
  made: Instance[] | undefined = undefined;
  private classes = new Map<ModelType, typeof Model>();

  constructor(schema: object) {
    this.schema = schema;
  }

  load(type: ModelType, entry: Entry): Model {
    checkRow(type, entry);
    return this.loadUnchecked(type, entry);
  }

  /** Like `load`, for a record whose keys may point at records that are gone. */
  loadUnchecked(type: ModelType, entry: Entry): Model {
    return this.instantiate(new ModelState(this, type, viewOf(type, entry), entry));
  }

  build(type: ModelType, given?: Attrs | null): Model {
    const [attrs, links] = sortGiven(type, given);
    const model = this.instantiate(new ModelState(this, type, attrs));
    for (const { association, targets } of links) setLink(model, association, targets);
    return model;
  }

  create(type: ModelType, given?: Attrs | null): Model {
    const [attrs, links] = sortGiven(type, given);
    const model = this.instantiate(new ModelState(this, type, attrs));
    saveWithLinks(model, links);
    return model;
  }

  /** The class, for the app to look at: its prototype then knows the model too. */
  reflectedClassOf(type: ModelType): typeof Model {
    const modelClass = cached(this.classes, type, createModelClass);
    Object.defineProperty(modelClass.prototype, '_type', { value: type });
    defineValue(modelClass.prototype, '_schema', this.schema);
    return modelClass;
  }

  private instantiate(state: ModelState): Model {
    const ModelClass = cached(this.classes, state.type, createModelClass);
    const model = new ModelClass(state);
    this.made?.push(model);
    return model;
  }
}
