import { describe, expect, test } from 'vitest';
import { start } from '../server/support';
import { keysFor, kinds, linkedTo, valueFor } from './kinds';

const labels = (models) => models.map((model) => model.label);

/** One owner and the records around it. Each has a label, since an unsaved one has no id. */
class Scene {
  made = [];

  constructor(kind, strict) {
    Object.assign(this, kind);
    this.schema = start({ models: kind.models, strict }).schema;
  }

  nextType() {
    return this.targets[this.made.length % this.targets.length];
  }

  keep(make) {
    const target = make(this.nextType(), { label: `target ${this.made.length}` });
    this.made.push(target);
    return target;
  }

  target(state) {
    return this.keep((type, attrs) => this.schema[state === 'new' ? 'new' : 'create'](type, attrs));
  }

  /** As many targets as the association can take, up to two. */
  several(state) {
    return this.link.isList ? [this.target(state), this.target(state)] : [this.target(state)];
  }

  enter(ownerState, targetStates) {
    const { link, schema } = this;
    const related = targetStates.map((state) => this.target(state));
    const attrs = { label: 'owner' };
    const canBeStored = ownerState === 'saved' && !targetStates.includes('new');
    if (ownerState === 'new' || canBeStored) attrs[link.name] = valueFor(link, related);
    this.owner = schema[ownerState === 'new' ? 'new' : 'create'](link.model, attrs);
    if (!(link.name in attrs)) this.owner[link.name] = valueFor(link, related);
    this.related = related;
  }

  set(models) {
    this.owner[this.link.name] = valueFor(this.link, models);
    return models;
  }

  setKeys(models) {
    this.owner[this.link.key] = keysFor(this.link, models);
    return models;
  }

  add(verb) {
    const { link, owner } = this;
    const target = this.keep((type, attrs) =>
      owner[verb + link.suffix](...(link.isPolymorphic ? [type, attrs] : [attrs])),
    );
    expect(target.isNew()).toBe(verb === 'new');
    return link.isList ? [...this.related, target] : [target];
  }

  expectInMemory(expected) {
    const { link, inverse, owner } = this;
    expect(labels(linkedTo(owner, link))).toEqual(labels(expected));
    expect(owner[link.key]).toEqual(keysFor(link, expected));
    if (!inverse) return;
    for (const target of linkedTo(owner, link)) {
      expect(labels(linkedTo(target, inverse))).toEqual(['owner']);
      expect(target[inverse.key]).toEqual(keysFor(inverse, [owner]));
    }
  }

  expectStoredSide(model, link, expected) {
    const row = this.schema.db[`${model.modelName}s`].find(model.id);
    expect(row[link.key] ?? keysFor(link, [])).toEqual(keysFor(link, expected));
    const fresh = this.schema.find(model.modelName, model.id);
    expect(labels(linkedTo(fresh, link))).toEqual(labels(expected));
  }

  expectStored(expected) {
    const { link, inverse, unrelated, owner } = this;
    if (owner.isSaved()) this.expectStoredSide(owner, link, expected);
    const stored = this.made.filter((target) => target.isSaved());
    expect(labels(stored)).toEqual(expect.arrayContaining(labels(expected)));
    for (const target of stored) {
      if (inverse) this.expectStoredSide(target, inverse, expected.includes(target) ? [owner] : []);
      if (unrelated) this.expectStoredSide(target, unrelated, []);
    }
  }
}

/** These change nothing in the db. Each returns the records that should now be linked. */
const inMemory = {
  instantiate: (scene) => scene.related,
  'set saved records': (scene) => scene.set(scene.several('saved')),
  'set new records': (scene) => scene.set(scene.several('new')),
  'set the same records': (scene) => scene.set(scene.related),
  'set all but the first': (scene) => scene.set(scene.related.slice(1)),
  'set null': (scene) => ((scene.owner[scene.link.name] = null), []),
  'set ids': (scene) => scene.setKeys(scene.several('saved')),
  'set null ids': (scene) => ((scene.owner[scene.link.key] = null), []),
  new: (scene) => scene.add('new'),
};

const saving = {
  create: (scene) => scene.add('create'),
  update(scene) {
    const models = scene.several('new');
    scene.owner.update(scene.link.name, valueFor(scene.link, models));
    return models;
  },
  'update ids'(scene) {
    const models = scene.several('saved');
    scene.owner.update({ [scene.link.key]: keysFor(scene.link, models) });
    return models;
  },
  'delete a related record'({ owner, related }) {
    owner.save();
    related[0]?.destroy();
    owner.reload();
    return related.slice(1);
  },
};

function statesOf({ isList }) {
  const related = isList
    ? [[], ['new', 'new'], ['saved', 'saved'], ['saved', 'new']]
    : [[], ['new'], ['saved']];
  return ['new', 'saved'].flatMap((owner) => related.map((targets) => [owner, targets]));
}

const linksIn = (schema) =>
  Object.values(schema.db.dump())
    .flat()
    .flatMap((row) => Object.entries(row).filter(([key]) => /Ids?$/.test(key)))
    .flatMap(([, value]) => value ?? []);

describe.each(kinds)('$name', (kind) => {
  function inEveryState(name, check) {
    test(name, () => {
      for (const [ownerState, targetStates] of statesOf(kind.link)) {
        for (const strict of [false, true]) {
          try {
            const scene = new Scene(kind, strict);
            scene.enter(ownerState, targetStates);
            check(scene);
          } catch (error) {
            error.message += ` (a ${ownerState} owner of [${targetStates}], strict: ${strict})`;
            throw error;
          }
        }
      }
    });
  }

  for (const [name, operation] of Object.entries(inMemory)) {
    inEveryState(`${name}, then save`, (scene) => {
      const before = linksIn(scene.schema);
      const expected = operation(scene);
      scene.expectInMemory(expected);
      expect(linksIn(scene.schema)).toEqual(before);
      scene.owner.save();
      scene.expectInMemory(expected);
      scene.expectStored(expected);
    });
  }

  for (const [name, operation] of Object.entries(saving)) {
    inEveryState(name, (scene) => {
      const expected = operation(scene);
      expect(scene.owner.isSaved()).toBe(true);
      scene.expectInMemory(expected);
      scene.expectStored(expected);
    });
  }

  inEveryState('delete the owner', (scene) => {
    scene.owner.save().destroy();
    expect(scene.schema.find(kind.link.model, scene.owner.id)).toBe(null);
    expect(scene.related.every((target) => target.isSaved())).toBe(true);
    scene.expectStored([]);
  });

  test.each(['new', 'create'])('%s takes ids, and refuses unknown ones', (verb) => {
    const scene = new Scene(kind, false);
    const { link, schema } = scene;
    const expected = scene.several('saved');
    scene.owner = schema[verb](link.model, { label: 'owner', [link.key]: keysFor(link, expected) });
    expect(labels(linkedTo(scene.owner, link))).toEqual(labels(expected));
    if (verb === 'new') scene.owner.save();
    scene.expectStored(expected);

    const unknown = keysFor(link, [{ id: '99', modelName: scene.nextType() }]);
    expect(() => schema[verb](link.model, { [link.key]: unknown })).toThrow(/99/);
    expect(() => scene.owner.update(link.key, unknown)).toThrow(/99/);
    scene.expectStored(expected);
  });

  test('starts empty, given nothing or null', () => {
    const { link, schema } = new Scene(kind, false);
    for (const attrs of [undefined, {}, { [link.name]: null }, { [link.key]: null }]) {
      const owner = schema.new(link.model, attrs);
      expect(linkedTo(owner, link)).toEqual([]);
      expect(owner[link.key]).toEqual(keysFor(link, []));
      expect(owner.attrs[link.key]).toBe(null);
    }
  });

  test('under strict, a second owner shares a record or takes it over', () => {
    const scene = new Scene(kind, true);
    const { link, inverse, schema } = scene;
    scene.enter('saved', ['saved']);
    const { owner, related } = scene;
    const rival = schema.create(link.model, { label: 'rival', [link.key]: keysFor(link, related) });
    const owners = inverse && !inverse.isList ? [rival] : [owner, rival];
    scene.expectStoredSide(rival, link, related);
    scene.expectStoredSide(owner, link, owners.includes(owner) ? related : []);
    if (inverse) scene.expectStoredSide(related[0], inverse, owners);
  });
});
