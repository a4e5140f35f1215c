import { belongsTo, createServer, hasMany, Model } from 'ember-cli-morgana';
import { expect, onTestFinished } from 'vitest';

/** A server in the test environment, which ends with the running test. */
export function start(options) {
  const server = createServer({ environment: 'test', ...options });
  onTestFinished(() => server.shutdown());
  return server;
}

export const blogModels = {
  user: Model.extend({ posts: hasMany() }),
  post: Model.extend({ user: belongsTo() }),
};

export const startBlog = (options) => start({ models: blogModels, ...options });

/** The ids of a collection, or of an array of models or rows. */
export const ids = (list) => (list.models ?? list).map((each) => each.id);

export function expectError(work, code, message = '') {
  expect(work).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

/** Fixed, so that a failure can be repeated. */
export const PROPERTY_SEED = 20_481;
