import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { cacheExchange, Client, fetchExchange } from '@urql/core';
import { expect, test } from 'vitest';
import { blog, seedBlog } from './schemas/blog.js';
import { boot, titlesOf } from './support.js';

const POSTS = gql`
  query Posts($limit: Int) {
    posts(limit: $limit, orderBy: title_ASC) {
      id
      title
      author {
        id
        name
      }
    }
  }
`;
const RENAME = gql`
  mutation Rename($id: ID!, $title: String) {
    updatePost(id: $id, input: { title: $title }) {
      post {
        id
        title
      }
    }
  }
`;

/** The same cases for each way to reach a server. `urlOf` gives its endpoint. */
export function testClients(urlOf) {
  async function start() {
    const { server } = boot({ schema: blog });
    seedBlog(server);
    return { server, url: await urlOf(server) };
  }

  test('Apollo Client reads, writes into its cache, and sees failures', async () => {
    const { server, url } = await start();
    const client = new ApolloClient({
      link: new HttpLink({ uri: url }),
      cache: new InMemoryCache(),
    });
    const read = (fetchPolicy) =>
      client.query({ query: POSTS, variables: { limit: 2 }, fetchPolicy });

    expect(titlesOf((await read()).data.posts)).toBe('Atoll Bay');
    await client.mutate({ mutation: RENAME, variables: { id: '2', title: 'Reef' } });
    expect(titlesOf((await read('cache-only')).data.posts)).toBe('Reef Bay');
    expect(titlesOf((await read('network-only')).data.posts)).toBe('Bay Cove');

    server.fail('query', 'Posts', { errors: [{ message: 'No' }], times: 1 });
    await expect(read('network-only')).rejects.toMatchObject({ errors: [{ message: 'No' }] });
    await expect(
      client.query({
        query: gql`
          {
            nope
          }
        `,
      }),
    ).rejects.toThrow('Cannot query field');
    expect(server.requestsTo('query', 'Posts')).toHaveLength(3);
  });

  test('urql reads with GET, writes, and sees failures', async () => {
    const { server, url } = await start();
    const client = new Client({ url, exchanges: [cacheExchange, fetchExchange] });
    const read = () =>
      client.query(POSTS, { limit: 2 }, { requestPolicy: 'network-only' }).toPromise();

    expect(titlesOf((await read()).data.posts)).toBe('Atoll Bay');
    await client.mutation(RENAME, { id: '2', title: 'Reef' }).toPromise();
    expect(titlesOf((await read()).data.posts)).toBe('Bay Cove');
    expect(
      server.requests.map(({ method, operations }) => `${method} ${operations[0].name}`),
    ).toEqual(['GET Posts', 'POST Rename', 'GET Posts']);

    const { error } = await client.mutation(RENAME, { id: '9' }).toPromise();
    expect(error.graphQLErrors[0].extensions.code).toBe('NOT_FOUND');
    server.fail('query', 'Posts', { network: true });
    expect((await read()).error.networkError).toBeInstanceOf(TypeError);
  });
}
