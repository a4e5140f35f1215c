import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { load, makeApp } from './project.js';

const babel = load('@babel/core');
const plugin = load('./lib/vite-babel-plugin');
const { isInside, isSamePath, listFiles } = load('./lib/files');

/** An app in which `link` leads to `target`, and a function that compiles a file as Vite would. */
function appWithLink(link, target, files) {
  const app = makeApp(files);
  fs.mkdirSync(path.dirname(app.at(link)), { recursive: true });
  fs.symlinkSync(app.at(target), app.at(link));
  const options = {
    appName: 'shop',
    root: app.at('.'),
    directory: app.at('mirage'),
    withMock: true,
    stripTypes: true,
  };
  const compile = (file) =>
    babel.transformSync(app.read(file), {
      filename: fs.realpathSync(app.at(file)),
      configFile: false,
      plugins: [[plugin, options]],
    }).code;
  return { ...app, compile };
}

describe.each([
  ['the folder', 'mirage', '../mocks'],
  ['a folder within it', 'mirage/factories', '../mocks/factories'],
  ['one file', 'mirage/factories/book.ts', '../mocks/factories/book.ts'],
])('where %s is a link', (_, link, target) => {
  const compiled = (source) => {
    const files = { '../mocks/factories/book.ts': source, 'app/titles.js': '' };
    const code = appWithLink(link, target, files).compile('mirage/factories/book.ts');
    return { code, imported: /from ['"](.*)['"]/.exec(code)?.[1] };
  };

  test('types are stripped', () => {
    expect(compiled('export const pages: number = 1;').code).toBe('export const pages = 1;');
  });

  test.each([
    ['miragejs', 'miragejs'],
    ['../../config/environment', 'shop/config/environment'],
  ])('%s is found through the app', (written, name) => {
    const { imported } = compiled(`export { default } from '${written}';`);
    expect(fs.readFileSync(imported, 'utf8')).toContain(`export * from "${name}"`);
  });

  test('a relative path starts at the link', () => {
    const { imported } = compiled("export { default } from '../../app/titles';");
    expect(imported).toBe('../../shop/app/titles');
  });
});

test('a link back to a folder above does not make the list of files endless', () => {
  const app = appWithLink('mirage/again', 'mirage', { 'mirage/config.js': '' });
  expect(listFiles(app.at('mirage'))).toEqual(['config.js']);
});

test.each([
  ['c:/shop/mirage/config.ts', true],
  ['C:\\shop\\mirage\\..config.ts', true],
  ['c:/shop/mirage', false],
  ['c:/shop/mirage-2/config.ts', false],
  ['d:/shop/mirage/config.ts', false],
])('on Windows, %s is inside C:\\shop\\mirage: %s', (file, expected) => {
  expect(isInside('C:\\shop\\mirage', file, path.win32)).toBe(expected);
  expect(isSamePath('C:\\shop\\mirage', file, path.win32)).toBe(file === 'c:/shop/mirage');
});
