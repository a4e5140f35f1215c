import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, test } from 'node:test';
import { createServer } from 'morganajs';
import { intercept } from 'morganajs/node';
import { checkContract, mockOpenApi } from 'morganajs/openapi';
import { addTool, borrow, loansOf, removeTool, toolNames } from './client.js';

const document = readFileSync(new URL('openapi.yaml', import.meta.url), 'utf8');
const loan = { borrowerEmail: 'borrower@example.com', dueOn: '2030-05-01' };

let server;

beforeEach(() => {
  server = createServer({ environment: 'test' });
  mockOpenApi(server, document);
  intercept(server);
});

afterEach(() => server.shutdown());

test('lists the tools of one kind, over several pages', async () => {
  server.createList('tool', 12, { kind: 'garden' });
  server.create('tool', { kind: 'kitchen' });
  await addTool({ name: 'Aardvark spade', kind: 'garden' });

  const names = await toolNames('garden');

  assert.equal(names.length, 13);
  assert.equal(names[0], 'Aardvark spade');
});

test('keeps a loan with its tool, until the tool is removed', async () => {
  const [drill, saw] = server.createList('tool', 2);
  const { id } = await borrow(drill.id, loan);

  assert.deepEqual(await loansOf(drill.id), [{ ...loan, id, toolId: Number(drill.id) }]);
  assert.deepEqual(await loansOf(saw.id), []);

  await removeTool(drill.id);
  assert.equal(server.db.loans.length, 0);
});

test('says which field the API refuses', async () => {
  await assert.rejects(addTool({ name: 'Whisk', kind: 'bathroom' }), /"kind" must be one of/);
});

test('says when the tool is taken', async () => {
  await assert.rejects(borrow(1, loan, { Prefer: 'code=409' }), /out on loan/);
});

test('holds a route of our own to the document', async () => {
  // Without onViolation, a violation would fail this test.
  const contract = checkContract(server, document, { onViolation() {} });
  server.get('https://toolshed.example/v1/tools/:id/loans', () => [
    { id: crypto.randomUUID(), ...loan, dueOn: 'soon' },
  ]);

  await loansOf(1);

  assert.match(contract.violations[0], /loans, response 200: The field "\[0\].dueOn" must have/);
});
