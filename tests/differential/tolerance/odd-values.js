// Values that nobody means to pass, but that real apps do pass. `usual` holds two proper ones.

export const BLANKS = {
  undefined: () => undefined,
  null: () => null,
  'empty text': () => '',
  zero: () => 0,
  false: () => false,
  'empty list': () => [],
  'empty object': () => ({}),
};

export const LISTS = {
  ...BLANKS,
  'one item': ([first]) => first,
  list: (usual) => [...usual],
  'frozen list': (usual) => Object.freeze([...usual]),
  'repeated item': ([first]) => [first, first],
  'list with a hole': ([first, second]) => Object.assign([first], { 2: second }),
  'list with undefined': ([first, second]) => [first, undefined, second],
  'list with null': ([first, second]) => [first, null, second],
  'list with false': ([first, second]) => [first, false, second],
  'list with empty text': ([first, second]) => [first, '', second],
  set: (usual) => new Set(usual),
  iterator: (usual) => new Set(usual).values(),
};

/** In place of an id, or of a list of ids. */
export const RECORDS = {
  number: (_, server) => Number(server.db.jars[0].id),
  row: (_, server) => server.db.jars[0],
  rows: (_, server) => server.db.jars.slice(1),
  model: (_, server) => server.schema.jars.first(),
  models: (_, server) => server.schema.jars.all().models.slice(1),
  collection: (_, server) => server.schema.jars.all(),
};

/** In place of an object of attributes or options. */
export const OBJECTS = {
  ...BLANKS,
  'object without a prototype': ([first]) => Object.assign(Object.create(null), first),
  'instance of a class': ([first]) => Object.assign(new (class Options {})(), first),
  'frozen object': ([first]) => Object.freeze({ ...first }),
};
