// A test waiter often ends when the headers arrive, so the body must be read before the next task.
import { Response as MockResponse } from 'ember-cli-morgana';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { boot } from './support.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** The result of `read`, or 'late' if it needs more than microtasks. */
async function withinTask(read) {
  let result = 'late';
  void read().then((value) => (result = value));
  for (let turn = 0; turn < 200; turn++) await undefined;
  return result;
}

const JSON_TEXT = '{"tide":"høj"}';
const SIZE = new TextEncoder().encode(JSON_TEXT).length;

const READERS = {
  json: [(response) => response.json(), JSON.parse(JSON_TEXT)],
  text: [(response) => response.text(), JSON_TEXT],
  arrayBuffer: [async (response) => (await response.arrayBuffer()).byteLength, SIZE],
  bytes: [async (response) => (await response.bytes()).length, SIZE],
  blob: [async (response) => (await response.blob()).size, SIZE],
  stream: [async (response) => (await response.body.getReader().read()).value.length, SIZE],
};

const BODIES = {
  JSON: () => JSON.parse(JSON_TEXT),
  'an error': () => new MockResponse(422, {}, JSON.parse(JSON_TEXT)),
  bytes: () => new TextEncoder().encode(JSON_TEXT),
  'a Blob': () => new Blob([JSON_TEXT]),
};

describe.each(Object.entries(BODIES))('%s', (_, handler) => {
  test.each(Object.entries(READERS))('is read within the task as %s', async (_, [read, value]) => {
    boot().get('/tide', handler);
    for (const init of [{}, { signal: new AbortController().signal }]) {
      const response = await fetch('/tide', init);
      const copy = response.clone().clone();
      expect(await withinTask(() => read(copy))).toEqual(value);
      expect(response.bodyUsed).toBe(false);
      expect(await withinTask(() => read(response))).toEqual(value);
      expect([response.bodyUsed, copy.bodyUsed]).toEqual([true, true]);
    }
  });
});

test('so is the 500 of a handler that throws, and a body that is missing', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const server = boot();
  server.get('/broken', () => Promise.reject(new Error('leak')));
  server.get('/nothing', () => new MockResponse(204));
  const [broken, nothing] = await Promise.all([fetch('/broken'), fetch('/nothing')]);
  expect(await withinTask(() => broken.json())).toMatchObject({ message: 'leak' });
  expect(await withinTask(() => nothing.text())).toBe('');
});

test('the Blob of a clone has its own type and text, and nothing that another was given', async () => {
  const server = boot();
  server.get('/:type/:text', (_, { params }) => {
    return new MockResponse(200, { 'Content-Type': `text/${params.type}` }, params.text);
  });
  const read = async (url) => {
    const blob = await (await fetch(url)).clone().blob();
    const found = [blob.type, await blob.text(), blob.name];
    blob.name = 'tides.csv';
    return found;
  };

  expect(await read('/csv/low')).toEqual(['text/csv', 'low', undefined]);
  expect(await read('/csv/low')).toEqual(['text/csv', 'low', undefined]);
  await (await fetch('/csv/low')).clone().blob();
  expect(await read('/plain/low')).toEqual(['text/plain', 'low', undefined]);
  expect(await read('/csv/high')).toEqual(['text/csv', 'high', undefined]);
});

test('the platform itself can still read the body, and only once', async () => {
  boot().get('/tide', BODIES.JSON);
  const response = await fetch('/tide');
  expect(await Response.prototype.text.call(response)).toBe(JSON_TEXT);
  await expect(response.json()).rejects.toThrow(TypeError);
  expect(() => response.clone()).toThrow(TypeError);
});

const HIDDEN = `ReadableStream TransformStream EventTarget Event ProgressEvent MessageChannel
  scheduler TextEncoder TextDecoder DOMException DOMParser FileReader Blob FormData URL`;

test.each([...HIDDEN.split(/\s+/).map((name) => [name]), HIDDEN.split(/\s+/)])(
  'a page may hide %s',
  async (...names) => {
    for (const name of names) vi.stubGlobal(name, undefined);
    const rope = 'ø'.repeat(30_000);
    boot().post('http://harbour.test/rope', (_, { requestBody }) => ({ rope, requestBody }));
    const { signal } = new AbortController();
    const response = await fetch('http://harbour.test/rope', { method: 'POST', body: 'é', signal });
    const bytes = await response.clone().arrayBuffer();
    const fetched = await response.json();
    const sent = await new Promise((resolve) => {
      const xhr = new XMLHttpRequest();
      xhr.open('POST', 'http://harbour.test/rope');
      xhr.addEventListener('load', () => resolve(JSON.parse(xhr.responseText)));
      xhr.send('é');
    });
    vi.unstubAllGlobals();

    const expected = { rope, requestBody: 'é' };
    expect([fetched, sent]).toEqual([expected, expected]);
    expect(JSON.parse(new TextDecoder().decode(bytes))).toEqual(expected);
  },
);
