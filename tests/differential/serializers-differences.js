// The only ways in which serializers may differ from those of miragejs.
import { labelOf, violationsIn } from '../addon/serializers/json-api-spec';
import { serializersFor } from './serializers-samples';
import { foreignKey, modelsFor, NAMES } from './serializers-schema';

const ENDLESS = 'It does not end.';
const isPolymorphicList = (resource) => resource.models && !resource.modelName;
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** What an engine makes of a sample: `normalized` and `payload`, up to an `error`. */
export function outcomeOf(engine, sample, patches = []) {
  const { links, rows, primary, ids, through, include, posted } = sample;
  const serializers = serializersFor(engine, sample);
  for (const patch of patches) {
    for (const [name, Parent] of Object.entries(serializers)) {
      serializers[name] = Parent.extend(patch(Parent.prototype));
    }
  }
  const models = modelsFor(engine, links);
  const server = engine.createServer({ environment: 'test', models, serializers });
  const { db, schema, serializerOrRegistry: registry } = server;

  // Waiting for each cycle to overflow the stack would take most of the run's time.
  const { serializerFor } = registry;
  let lookups = 0;
  registry.serializerFor = (...args) => {
    if (++lookups > 1000 && !engine.EmberDataSerializer) throw new Error(ENDLESS);
    return serializerFor.apply(registry, args);
  };

  const outcome = {};
  try {
    db.loadData(Object.fromEntries(NAMES.map((name) => [`${name}s`, rows[name]])));
    outcome.normalized = registry.normalize({ [primary]: { ...posted } }, primary);
    const resource = through ? schema.find(primary, '1')[through] : schema.find(primary, ids);
    const payload = registry.serialize(resource, { queryParams: { include } });
    outcome.payload = JSON.parse(JSON.stringify(payload));
  } catch (error) {
    outcome.error = error.message;
  }
  server.shutdown();
  return outcome;
}

/** Differences that can be given to miragejs as overrides, after which it must agree exactly. */
const PATCHES = {
  'each record of a polymorphic list uses its own serializer': (parent) => ({
    getHashForResource(resource, removeKeys, enclosing, isEmbedded) {
      if (!isPolymorphicList(resource) || !(isEmbedded || !this.type)) {
        return parent.getHashForResource.apply(this, arguments);
      }
      if (this.getResourceObjectForModel) {
        return resource.models.map((model) => {
          const { _requestedIncludesGraph } = this;
          const own = Object.assign(this.serializerFor(model.modelName), {
            _requestedIncludesGraph,
            request: this.request,
          });
          return own.getResourceObjectForModel(model);
        });
      }
      const hashFor = (model) => this.getHashForResource(model, removeKeys, enclosing, true)[0];
      return [resource.models.map(hashFor), []];
    },
  }),

  "JSON:API linkage has the type that the record's own serializer gives": (parent) =>
    parent.typeKeyForModel && {
      ownTypeKey: parent.typeKeyForModel,
      typeKeyForModel(model) {
        return this.serializerFor(model.modelName).ownTypeKey(model);
      },
    },
};

export function withoutRepeats({ data, included = [], ...rest }) {
  const seen = new Set();
  const once = (list) => list.filter((each) => seen.size < seen.add(labelOf(each)).size);
  const primary = once([data].flat());
  const others = once(included);
  return {
    data: Array.isArray(data) ? primary : data,
    ...(others.length && { included: others }),
    ...rest,
  };
}

/** Our document without the linkage that theirs lacks, where it leads to a record in the document. */
export function withoutAddedLinkage(ours, theirs) {
  const resourcesOf = ({ data, included = [] }) => [data, included].flat();
  const document = structuredClone(ours);
  const labels = resourcesOf(ours).map(labelOf);
  for (const [at, resource] of resourcesOf(document).entries()) {
    const { relationships = {} } = resource;
    for (const [key, relationship] of Object.entries(relationships)) {
      const isAdded = resourcesOf(theirs)[at]?.relationships?.[key]?.data === undefined;
      const targets = [relationship.data ?? []].flat().map(labelOf);
      if (isAdded && targets.every((label) => labels.includes(label))) delete relationship.data;
      if (!Object.keys(relationship).length) delete relationships[key];
    }
    if (!Object.keys(relationships).length) delete resource.relationships;
  }
  return document;
}

/** Whether two polymorphic lists have the same ids but not the same types. */
function hasLookAlikes({ links, rows }) {
  const lists = links
    .filter(({ many, polymorphic }) => many && polymorphic)
    .flatMap((link) => rows[link.owner].map((row) => row[foreignKey(link)] ?? []));
  const idsIn = (list) => list.map(({ id }) => id).join();
  return lists.some((a) => lists.some((b) => idsIn(a) === idsIn(b) && !isSame(a, b)));
}

const holdsAllOf = (ours, theirs) =>
  Object.keys(theirs).every((key) =>
    [theirs[key]].flat().every((hash) => [ours[key]].flat().some((each) => isSame(each, hash))),
  );

const sorted = ({ included = [], ...rest }) => ({
  ...rest,
  included: included.toSorted((a, b) => labelOf(a).localeCompare(labelOf(b))),
});

/** Names the difference between two outcomes; undefined if it is not an intended one. */
function nameOf(sample, ours, theirs) {
  const { serializers, include, links, through } = sample;
  if (isSame(ours, theirs)) return 'same';
  const isEndless = theirs.error === ENDLESS || /call stack/.test(theirs.error);
  if (isEndless) return ours.error ? undefined : 'a cycle ends';
  if (ours.error) return theirs.error && 'both throw';
  if (/disables the root/.test(theirs.error)) return 'root: false needs no embed';
  if (theirs.error || !isSame(ours.normalized, theirs.normalized)) return undefined;
  if (!theirs.payload?.data) {
    const isFuller = hasLookAlikes(sample) && holdsAllOf(ours.payload, theirs.payload);
    return isFuller && 'a polymorphic list is sideloaded although another has the same ids';
  }

  const once = withoutRepeats(theirs.payload);
  if (isSame(ours.payload, once)) return 'JSON:API lists a resource once';
  const paths = include || Object.values(serializers).map(({ options }) => options.include);
  const isAlike = (a, b) => isSame(/\./.test(paths) ? withoutAddedLinkage(a, b) : a, b);
  if (isAlike(ours.payload, once)) return 'JSON:API links every step of a dotted include';
  if (!isSame(once, theirs.payload) && isAlike(sorted(ours.payload), sorted(once))) {
    return 'without the repeats, included can be in another order';
  }
  const isMixed = links.some(
    ({ name, many, polymorphic }) => name === through && many && polymorphic,
  );
  const primaries = ({ data }) => data.map((each) => [labelOf(each), each.attributes]);
  if (isMixed && !include && isSame(primaries(ours.payload), primaries(once))) {
    return "a polymorphic list brings each record's own includes";
  }
}

/** Compares the engines on a sample. Without a `verdict`, they differ in a way that is not meant. */
export function compare(morgana, mirage, sample) {
  const ours = outcomeOf(morgana, sample);
  let theirs = outcomeOf(mirage, sample);
  let verdict = nameOf(sample, ours, theirs);
  const patches = [];
  for (const [name, patch] of Object.entries(PATCHES)) {
    if (verdict) break;
    patches.push(patch);
    theirs = outcomeOf(mirage, sample, patches);
    verdict = nameOf(sample, ours, theirs) && name;
  }
  const isJsonApi = sample.family === 'JSONAPISerializer';
  const violations = isJsonApi && ours.payload ? violationsIn(ours.payload) : [];
  return { ours, theirs, verdict, violations };
}
