import { belongsTo, createServer, hasMany, Model } from 'ember-cli-morgana';
import { onTestFinished, vi } from 'vitest';

export const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };

export const models = {
  author: Model.extend({ blogPosts: hasMany(), homeAddress: belongsTo() }),
  blogPost: Model.extend({
    author: belongsTo(),
    subject: belongsTo({ polymorphic: true, inverse: null }),
    mentions: hasMany({ polymorphic: true, inverse: null }),
  }),
  homeAddress: Model,
};

/** A server for one test, and `send`, which makes a request of it. Plain bodies go as JSON. */
export function start(routes, options = {}) {
  const server = createServer({ environment: 'test', models, routes, ...options });
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => {
    server.shutdown();
    logged.mockRestore();
  });

  async function send(method, path, body, headers) {
    const isJson = Array.isArray(body) || body?.constructor === Object;
    const response = await server.handle(
      new Request(new URL(path, 'http://localhost'), {
        method,
        headers,
        body: isJson ? JSON.stringify(body) : body,
      }),
    );
    const text = await response.text();
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text,
      get json() {
        return JSON.parse(text);
      },
    };
  }
  return { server, send, get: (path) => send('GET', path) };
}
