import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readOpenApi } from '../../../node/documents/read-openapi';
import { startOpenApi } from '../../../node/documents/start-openapi';
import { senderFor } from '../../addon/plugins/openapi/support.js';

/** Writes the files into a new folder, and returns the path of one within it. */
function folderWith(files) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'morgana-refs-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return (name) => path.join(folder, name);
}

const answering = (ref) =>
  `get: {responses: {200: {content: {application/json: {schema: {$ref: '${ref}'}}}}}}`;
const rootWith = (ref) => `openapi: 3.0.0\npaths:\n  /a:\n    ${answering(ref)}`;

test('serves a document that is spread over files which refer to each other', async () => {
  const at = folderWith({
    'openapi.yaml': `openapi: 3.0.0\nservers: [{url: 'https://zoo.example/v1'}]\npaths: {$ref: paths/all.yaml}\ncomponents: {schemas: {$ref: schemas/all.yaml}}`,
    'paths/all.yaml': `/cats/{id}: {$ref: './cat.yaml'}\n/keepers/{id}:\n  ${answering('../openapi.yaml#/components/schemas/Keeper')}`,
    'paths/cat.yaml': answering('../schemas/Big%20Cat.json'),
    'schemas/all.yaml': `Keeper: {properties: {id: {$ref: '#/Id'}, cats: {type: array, items: {$ref: Big Cat.json}}}}\nId: {type: integer}`,
    'schemas/Big Cat.json': Buffer.from(
      '\ufeff{"properties":\r\n{"id":{"$ref":"all.yaml#/Id"},"café":{"const":1},"keeper":{"$ref":"all.yaml#/Keeper"}}}',
      'utf16le',
    ),
  });
  const read = [];
  const { server, summary } = startOpenApi(at('openapi.yaml'), {
    onFile: (file) => read.push(file),
  });
  onTestFinished(() => server.shutdown());
  server.logging = false;
  const send = senderFor(server);

  expect((await send('GET /cats/2')).body).toMatchObject({ id: 2, café: 1, keeper: { id: 2 } });
  expect((await send('GET /v1/keepers/2')).body.cats).toMatchObject([{ id: 2 }]);
  expect(summary).toContain('cat at /cats (key id; keeper: belongsTo keeper)');
  expect(read).toHaveLength(5);
});

test.each([
  ['https://example.invalid/a.yaml', 'is a URL, and nothing is ever fetched'],
  ['../outside.yaml', "is outside the document's folder"],
  ['link.yaml', "is outside the document's folder"],
  ['gone.yaml', /the \$ref "gone.yaml" at #\/paths\/~1a\/get\/.* names a file that does not exist/],
  ['broken.yaml', /broken\.yaml, line 2/],
  ['sound.yaml#/Gone', /the \$ref "sound.yaml#\/Gone" at .* points at nothing/],
])('refuses a $ref to %s', (ref, message) => {
  const at = folderWith({
    'api/openapi.yaml': rootWith(ref),
    'api/broken.yaml': 'a: 1\na: 2',
    'api/sound.yaml': 'a: 1',
    'outside.yaml': 'type: string',
  });
  symlinkSync(at('outside.yaml'), at('api/link.yaml'));
  expect(() => readOpenApi(at('api/openapi.yaml'))).toThrow(message);
});

test('follows a $ref into a folder that is allowed', () => {
  const at = folderWith({
    'api/openapi.yaml': rootWith('../common/word.yaml'),
    'common/word.yaml': 'const: tide',
  });
  const document = readOpenApi(at('api/openapi.yaml'), { allowRefs: [at('common')] });
  expect(JSON.stringify(document)).toContain('"const":"tide"');
});
