// What an app's tests do under a simulated DOM, whose classes stand beside those of Node.
import { Response as MockResponse } from 'ember-cli-morgana';
import { afterEach, expect, test, vi } from 'vitest';
import { boot } from '../routing/support.js';

function readText(blob) {
  const reader = new FileReader();
  return new Promise((resolve) => {
    reader.addEventListener('load', () => resolve(reader.result));
    reader.readAsText(blob);
  });
}

function sendXhr(method, url, body, responseType = '') {
  const xhr = Object.assign(new XMLHttpRequest(), { responseType });
  return new Promise((resolve) => {
    let loads = 0;
    xhr.onload = () => loads++;
    xhr.onloadend = () => resolve({ response: xhr.response, loads });
    xhr.open(method, url);
    xhr.send(body);
  });
}

export function pageCases() {
  afterEach(() => void vi.useRealTimers());

  test('a Request may have a relative URL', async () => {
    const Before = Request;
    const { server } = boot();
    server.post('/notes', (_, { url, requestBody }) => ({ url, requestBody }));
    const request = new Request('/notes?a=1', { method: 'POST', body: 'text' });
    expect([request instanceof Before, request.clone() instanceof Request]).toEqual([true, true]);
    expect(await (await fetch(request)).json()).toEqual({ url: '/notes?a=1', requestBody: 'text' });
    server.shutdown();
    expect(Request).toBe(Before);
  });

  test("the page's FormData reaches the handler, however it is sent", async () => {
    boot().server.post('/files', async function (_, { requestBody }) {
      const { title, file } = this.normalizedRequestAttrs();
      return [title, file.name, requestBody.get('file').size];
    });
    const body = new FormData();
    body.append('title', 'Chart');
    body.append('file', new File(['depths'], 'chart.txt'));
    const init = { method: 'POST', body };
    const expected = ['Chart', 'chart.txt', 6];

    expect(await (await fetch('/files', init)).json()).toEqual(expected);
    expect(await (await fetch(new Request('/files', init).clone())).json()).toEqual(expected);
    expect(await sendXhr('POST', '/files', body, 'json')).toEqual({ response: expected, loads: 1 });
  });

  test("a Blob is a reply, and comes back as the page's own", async () => {
    const blob = new Blob(['dybde æ'], { type: 'text/plain' });
    boot().server.get('/file', () => new MockResponse(200, {}, blob));
    expect(await (await fetch('/file')).text()).toBe('dybde æ');
    const fetched = await (await fetch('/file')).blob();
    const { response: sent } = await sendXhr('GET', '/file', null, 'blob');
    for (const each of [fetched, sent]) {
      expect(each).toBeInstanceOf(Blob);
      expect([each.type, await readText(each)]).toEqual(['text/plain', 'dybde æ']);
    }
  });

  test('fake timers stall neither fetch nor XHR', async () => {
    boot().server.get('/now', () => ({ now: true }));
    vi.useFakeTimers();
    const response = await fetch('/now');
    expect([await response.clone().json(), await response.text()]).toEqual([
      { now: true },
      '{"now":true}',
    ]);
    expect(response.bodyUsed).toBe(true);
    expect((await sendXhr('GET', '/now', null, 'json')).response).toEqual({ now: true });
  });
}
