import { createServer } from 'ember-cli-morgana';
import { mockGraphQL } from 'ember-cli-morgana/graphql';
import { expect, onTestFinished } from 'vitest';

/** A server with a GraphQL endpoint, which ends with the running test. */
export function boot(options, serverOptions) {
  let api;
  const server = createServer({
    environment: 'test',
    ...serverOptions,
    routes() {
      serverOptions?.routes?.call(this);
      api = mockGraphQL(this, options);
    },
  });
  onTestFinished(() => server.shutdown());

  const send = (init, search = '') =>
    server.handle(new Request(`http://app.test/graphql${search}`, init));
  const post = (body, headers) =>
    send({
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  const ask = async (query, variables) => (await post({ query, variables })).json();
  /** The value of an operation's one field. It must come without errors. */
  const value = async (query, variables) => {
    const { data, errors } = await ask(query, variables);
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  };
  /** The message of an operation's error. It must leave the db as it was. */
  const refusal = async (query, variables) => {
    const before = server.snapshot();
    const { errors } = await ask(query, variables);
    expect(server.snapshot()).toEqual(before);
    return errors[0].message;
  };
  return { server, api, send, post, ask, value, refusal };
}

export const titlesOf = (list) => list.map(({ title }) => title).join(' ');
