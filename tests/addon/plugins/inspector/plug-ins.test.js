/* global server, plugIns */
import { expect, test } from 'vitest';
import {
  column,
  details,
  download,
  eventually,
  openTab,
  press,
  send,
  statusLine,
  useSite,
} from './site.js';

const visit = useSite(`
  import { mockGraphQL } from '../../../../addon/graphql';
  import { checkContract } from '../../../../addon/openapi';
  globalThis.plugIns = { checkContract, mockGraphQL };
`);

test('a request that breaks the contract is marked, and says why', async () => {
  const page = await visit();
  await page.evaluate(() => {
    const answering = (schema) => {
      const ok = { description: 'OK', content: { 'application/json': { schema } } };
      return { get: { responses: { 200: ok } } };
    };
    const paths = {
      '/api/authors': answering({ type: 'object', required: ['authors'] }),
      '/api/posts': answering({ type: 'object', required: ['total'] }),
    };
    const document = { openapi: '3.1.0', info: { title: 'Blog', version: '1' }, paths };
    plugIns.checkContract(server, document, { onViolation() {} });
  });
  await send(page, '/api/authors');
  expect(await page.locator('.launcher.alert').count()).toBe(0);
  await send(page, '/api/posts');
  expect(await page.locator('.launcher.alert').count()).toBe(1);

  await openTab(page, 'Requests');
  await page.getByLabel('Show').selectOption('Off contract');
  expect(await column(page, 2)).toEqual(['off contract/api/posts']);
  await page.locator('[role=row].alert').click();
  expect(await details(page)).toMatch(/breaks the contract[^]*"total"/);
});

test('GraphQL requests show their operations, and can be found by them', async () => {
  const page = await visit();
  await page.evaluate(() => void plugIns.mockGraphQL(server));
  const post = (body) =>
    send(page, '/api/graphql', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    });
  expect(await post({ query: 'query Titles { posts { title } }' })).toBe(200);
  await post([{ query: 'query Ids { posts { id } }' }, { query: '{ authors { id } }' }]);
  await openTab(page, 'Requests');
  expect(await column(page, 2)).toEqual(['Ids, anonymous/api/graphql', 'Titles/api/graphql']);
  await page.getByRole('searchbox').fill('titles');
  await page.getByText('POST').click();
  expect(await details(page)).toMatch(/Operation\s+Titles/);
});

test('Save HAR holds the real traffic, without its credentials', async () => {
  const page = await visit();
  await send(page, '/api/posts');
  await openTab(page, 'Requests');
  await press(page, 'Save HAR');
  expect(await statusLine(page)).toContain('Nothing to save');

  await send(page, '/api/real?a=1', { headers: { Authorization: 'Bearer hidden' } });
  await eventually(async () => {
    await press(page, 'Save HAR');
    return statusLine(page);
  }).toContain('Saved 1 request');
  const { name, content } = await download(page, 'Save HAR');
  expect(name).toBe('morgana.har');
  expect(String(content)).not.toContain('hidden');
  expect(JSON.parse(content).log.entries).toMatchObject([
    {
      request: { method: 'GET', url: new URL('/api/real?a=1', page.url()).href },
      response: { status: 200, content: { text: expect.stringContaining('<!doctype html>') } },
    },
  ]);
});
