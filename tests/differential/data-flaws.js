// Counts what is objectively wrong in one engine's state, so that a difference is excused only where
// miragejs is at fault.
import { isDeepStrictEqual as same } from 'node:util';
import { Player } from './data-player.js';
import { camel, keyOf, NAMES } from './data-schemas.js';

const isSameRecord = (a, b) => a === b || (a.id !== undefined && a.toString() === b.toString());

function flawsOf(player) {
  const { server, links } = player;
  const db = player.dump();
  const flaws = { oneSided: 0, oneSidedRows: 0, stale: 0, dangling: 0 };
  const safely = (read) => [player.attempt(read)].flat().filter((each) => each?.attrs);
  const linked = (model, name) => safely(() => model[name]?.models ?? model[name]);
  const rowOf = (name, id) => db[`${camel(name)}s`]?.find((row) => row.id === String(id));

  const stored = NAMES.flatMap((name) => safely(() => server.schema.all(name).models));
  for (const model of [...player.pool, ...stored]) {
    const reached = [model];
    for (const link of links.filter(({ owner }) => owner === camel(model.modelName))) {
      const storedKeys = [rowOf(model.modelName, model.id)?.[keyOf(link)] ?? []].flat();
      if (link.many && linked(model, link.name).length < storedKeys.length) flaws.stale++;
      for (const other of linked(model, link.name)) {
        reached.push(other);
        const inverse = player.attempt(() => other.inverseFor(model.associationFor(link.name)));
        const isHeld = (name) => linked(other, name).some((back) => isSameRecord(back, model));
        if (!inverse?.name || isHeld(inverse.name)) continue;
        flaws.oneSided++;
        if (stored.includes(model)) flaws.oneSidedRows++;
      }
    }
    for (const { modelName, attrs } of reached) {
      const row = rowOf(modelName, attrs.id);
      const isGone = !row && attrs.id !== undefined;
      const differs = (key) =>
        !same(row[key], attrs[key]) && !(/Ids?$/.test(key) && !row[key] && !attrs[key]);
      if (isGone || (row && Object.keys({ ...row, ...attrs }).some(differs))) flaws.stale++;
    }
  }
  for (const link of links) {
    const keys = db[`${link.owner}s`].flatMap((row) => row[keyOf(link)] ?? []);
    flaws.dangling += keys.filter((key) => !rowOf(key.type ?? link.target, key.id ?? key)).length;
  }
  return flaws;
}

/** The flaws before and after the last call. Looking changes instances, so each look is a replay. */
export function flawsAround(engine, links, calls, watched) {
  const [before, after] = [calls.slice(0, -1), calls].map((played) => {
    const player = new Player(engine, links);
    for (const call of played) {
      player.play(call);
      player.states(watched);
    }
    player.server.shutdown();
    return flawsOf(player);
  });
  return { before, after };
}

/** Each link with the inverse that each engine picks for it, once for each model it can point at. */
export function pickedInverses(engines, links) {
  const players = engines.map((engine) => new Player(engine, links));
  const picks = links.flatMap((link) =>
    (link.polymorphic ? NAMES : [link.target]).map((target) => {
      const [ours, theirs] = players.map((player) => {
        const { schema } = player.server;
        const association = schema.new(link.owner).associationFor(link.name);
        const inverse = player.attempt(() => schema.new(target).inverseFor(association));
        return (
          links.find(({ owner, name }) => owner === target && name === inverse?.name) ??
          inverse ??
          null
        );
      });
      return { link, ours, theirs };
    }),
  );
  for (const { server } of players) server.shutdown();
  return picks;
}
