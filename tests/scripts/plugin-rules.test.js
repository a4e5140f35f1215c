import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function rulesBrokenBy(code) {
  const filePath = 'addon/plugins/recordings/to-har.ts';
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

const use = (expression) => `export const read = (server: never) => ${expression};`;

test.each([
  use('server._pipeline'),
  use("server['_pipeline']"),
  use('server?.schema._catalog'),
  'export const read = ({ _config: options }: never) => options;',
])('a plug-in may not reach a private member: %s', async (code) => {
  expect(await rulesBrokenBy(code)).toEqual(['no-restricted-syntax']);
});

test("a plug-in may import the server's plug-in interface, and nothing else of it", async () => {
  const importing = (file) => rulesBrokenBy(`export type * from '../../server/${file}';`);
  expect(await importing('plugin-host')).toEqual([]);
  expect(await importing('server')).toEqual(['import-x/no-restricted-paths']);
});
