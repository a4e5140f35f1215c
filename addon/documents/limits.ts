/** How many objects and lists may lie inside each other. Readers of a document recurse. */
export const MAX_DEPTH = 200;

/** How many values a YAML text's aliases may stand for in all. A few lines can name billions. */
export const MAX_ALIASED_VALUES = 1_000_000;

export const TOO_DEEP = `this is nested more than ${MAX_DEPTH} levels deep, which is the limit`;
