import { createServer } from 'ember-cli-morgana';
import { checkContract, mockOpenApi } from 'ember-cli-morgana/openapi';
import { expect, onTestFinished, test } from 'vitest';

const YAML = `
openapi: 3.1.0
servers: [{ url: 'https://notes.example/v1' }]
paths:
  /notes:
    post:
      requestBody:
        content:
          application/json: &note
            schema:
              required: [stars]
              properties: { id: { type: integer }, stars: { type: integer }, code: { pattern: '^N\\d$', readOnly: true } }
          multipart/form-data: *note
      responses: { 201: { content: { application/json: *note } } }
`;

test("a page's fetch reaches the mock with each kind of body, on either origin", async () => {
  const server = createServer({ environment: 'test' });
  onTestFinished(() => server.shutdown());
  mockOpenApi(server, YAML);
  checkContract(server, YAML);
  const form = new FormData();
  form.append('stars', '3');
  const post = async (url, body) => (await fetch(url, { method: 'POST', body })).json();

  const notes = [
    await post('https://notes.example/v1/notes', '{"stars":1}'),
    await post('/v1/notes', new Blob(['{"stars":2}'], { type: 'application/json' })),
    await post('/v1/notes', form),
  ];

  const code = expect.stringMatching(/^N\d$/);
  expect(notes).toEqual([1, 2, 3].map((number) => ({ id: number, stars: number, code })));
});
