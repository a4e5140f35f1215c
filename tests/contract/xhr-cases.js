// What XMLHttpRequest does against a real server. `base` is the absolute URL of /contract.

const EVENTS = ['loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'];

/** Sends one request, and resolves with it and its events after `loadend`. */
function exchange(method, url, { body, before, after, upload, ...properties } = {}) {
  const xhr = new XMLHttpRequest();
  const events = [];
  xhr.addEventListener('readystatechange', () => events.push(xhr.readyState));
  for (const type of EVENTS) {
    xhr.addEventListener(type, () => events.push(type));
    if (upload) xhr.upload.addEventListener(type, () => events.push(`upload ${type}`));
  }
  return new Promise((resolve) => {
    // The wait lets any stray event show.
    xhr.addEventListener('loadend', () => setTimeout(resolve, 5, { xhr, events }));
    xhr.open(method, url);
    Object.assign(xhr, properties);
    before?.(xhr);
    xhr.send(body);
    after?.(xhr);
  });
}

const get = async (url, options) => (await exchange('GET', url, options)).xhr;

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error.name;
  }
}

const stateOf = (xhr) => [xhr.readyState, xhr.status, xhr.statusText, xhr.responseText];

export const xhrCases = [
  {
    name: 'starts unsent',
    expected: [[0, 0, '', ''], '', '', '', 0, false, '', null, 4, 4],
    run() {
      const xhr = new XMLHttpRequest();
      return [
        stateOf(xhr),
        xhr.response,
        xhr.responseType,
        xhr.responseURL,
        xhr.timeout,
        xhr.withCredentials,
        xhr.getAllResponseHeaders(),
        xhr.getResponseHeader('a'),
        xhr.DONE,
        XMLHttpRequest.DONE,
      ];
    },
  },
  {
    name: 'fires each event once, in order',
    expected: [
      [1, 'loadstart', 2, 3, 'progress', 4, 'load', 'loadend'],
      [4, 200, 'OK', 'flot ⚓'],
      '/text',
    ],
    async run({ base }) {
      const { xhr, events } = await exchange('GET', `${base}/text#part`);
      return [events, stateOf(xhr), xhr.responseURL.replace(base, '')];
    },
  },
  {
    name: 'skips the loading state without a body',
    expected: [1, 'loadstart', 2, 4, 'load', 'loadend'],
    run: async ({ base }) => (await exchange('GET', `${base}/empty`)).events,
  },
  {
    name: 'loads on an error status',
    expected: ['load', [4, 404, 'Not Found', '{"failed":true}']],
    async run({ base }) {
      const { xhr, events } = await exchange('GET', `${base}/status?code=404`);
      return [events.at(-2), stateOf(xhr)];
    },
  },
  {
    name: 'reports the upload before the response',
    expected: [
      1,
      'loadstart',
      'upload loadstart',
      'upload progress',
      'upload load',
      'upload loadend',
      2,
    ],
    async run({ base }) {
      const { events } = await exchange('POST', `${base}/echo`, { body: 'cargo', upload: true });
      return events.slice(0, 7);
    },
  },
  {
    name: 'calls handlers and listeners with real events',
    expected: [
      ['handler', true, true, true, 8],
      ['once', 2],
    ],
    async run({ base }) {
      const seen = {};
      const removed = () => (seen.removed = ['removed']);
      await get(`${base}/text`, {
        onload(event) {
          const { target, currentTarget, loaded } = event;
          const isReal = event instanceof ProgressEvent;
          seen.handler = ['handler', isReal, target === this, currentTarget === this, loaded];
        },
        before(xhr) {
          const once = () => (seen.once = ['once', xhr.readyState]);
          xhr.addEventListener('readystatechange', once, { once: true });
          xhr.addEventListener('load', removed);
          xhr.removeEventListener('load', removed);
        },
      });
      return Object.values(seen).sort();
    },
  },
  {
    name: 'reads response headers',
    expected: ['b', null, ['x-berth: a', 'x-zone: b']],
    async run({ base }) {
      const xhr = await get(`${base}/headers`);
      const own = xhr.getAllResponseHeaders().match(/^x-(berth|zone).*/gm);
      return [xhr.getResponseHeader('x-ZONE'), xhr.getResponseHeader('absent'), own];
    },
  },
  {
    name: 'gives each responseType',
    expected: {
      text: 'flot ⚓',
      json: { tide: 'très haute' },
      notJson: null,
      bytes: [0, 200, 255, 7],
      textAsBytes: 8,
      blob: ['application/octet-stream', [0, 200, 255, 7]],
      xml: 'Brest',
      html: 'Brest',
      notDocument: null,
      stream: 'ebb and flow',
    },
    async run({ base }) {
      const read = async (name, responseType) =>
        (await get(`${base}/${name}`, { responseType })).response;
      const blob = await read('binary', 'blob');
      return {
        text: await read('text', 'text'),
        json: await read('json', 'json'),
        notJson: await read('not-json', 'json'),
        bytes: [...new Uint8Array(await read('binary', 'arraybuffer'))],
        textAsBytes: (await read('text', 'arraybuffer')).byteLength,
        blob: [blob.type, [...new Uint8Array(await blob.arrayBuffer())]],
        xml: (await read('xml', 'document')).querySelector('name').textContent,
        html: (await read('html', 'document')).title,
        notDocument: await read('json', 'document'),
        stream: await read('stream', ''),
      };
    },
  },
  {
    name: 'decodes by charset, and parses only XML by default',
    expected: ['café', 'port', null, 'title'],
    async run({ base }) {
      const before = (xhr) => xhr.overrideMimeType('text/xml');
      return [
        (await get(`${base}/latin1`)).responseText,
        (await get(`${base}/xml`)).responseXML.documentElement.tagName,
        (await get(`${base}/html`)).responseXML,
        (await get(`${base}/html`, { before })).responseXML.documentElement.tagName,
      ];
    },
  },
  {
    name: 'sends headers and each kind of body',
    expected: [
      { method: 'PUT', type: 'text/plain;charset=UTF-8', token: 'a, b', body: 'cargo' },
      { method: 'POST', type: null, token: null, body: '' },
      { method: 'GET', type: null, token: null, body: '' },
      [0, 200],
      { type: 'multipart/form-data', fields: [['chart', 'bay.txt: deep']] },
    ],
    async run({ base }) {
      const send = async (method, name, body, before) =>
        (await exchange(method, `${base}/${name}`, { body, before, responseType: 'json' })).xhr
          .response;
      const form = new FormData();
      form.append('chart', new Blob(['deep']), 'bay.txt');
      return [
        await send('put', 'echo', 'cargo', (xhr) => {
          xhr.setRequestHeader('X-Token', 'a');
          xhr.setRequestHeader('x-token', 'b');
        }),
        await send('POST', 'echo'),
        await send('GET', 'echo', 'ignored'),
        await send('POST', 'bytes', new Uint8Array([0, 200])),
        await send('POST', 'form', form),
      ];
    },
  },
  {
    name: 'aborts while waiting',
    expected: [
      [1, 'loadstart', 4, 'abort', 'loadend'],
      [0, 0, '', ''],
    ],
    async run({ base }) {
      const { xhr, events } = await exchange('GET', `${base}/text`, { after: (it) => it.abort() });
      return [events, stateOf(xhr)];
    },
  },
  {
    name: 'aborts from a listener once the headers are in',
    expected: [
      [1, 'loadstart', 2, 4, 'abort', 'loadend'],
      [0, 0, '', ''],
    ],
    async run({ base }) {
      const before = (xhr) =>
        xhr.addEventListener('readystatechange', () => xhr.readyState === 2 && xhr.abort());
      const { xhr, events } = await exchange('GET', `${base}/text`, { before });
      return [events, stateOf(xhr)];
    },
  },
  {
    name: 'aborts silently when it is done',
    expected: ['loadend', 8, [0, 0, '', '']],
    async run({ base }) {
      const { xhr, events } = await exchange('GET', `${base}/text`);
      xhr.abort();
      return [events.at(-1), events.length, stateOf(xhr)];
    },
  },
  {
    name: 'times out',
    expected: [
      [1, 'loadstart', 4, 'timeout', 'loadend'],
      [4, 0, '', ''],
    ],
    async run({ base }) {
      const { xhr, events } = await exchange('GET', `${base}/never`, { timeout: 20 });
      return [events, stateOf(xhr)];
    },
  },
  {
    name: 'fires error when the connection breaks',
    expected: [
      [1, 'loadstart', 4, 'error', 'loadend'],
      [4, 0, '', ''],
    ],
    async run({ base }) {
      const { xhr, events } = await exchange('GET', `${base}/broken`);
      return [events, stateOf(xhr)];
    },
  },
  {
    name: 'drops a request when it is opened again',
    expected: ['flot ⚓', 1],
    async run({ base }) {
      const after = (xhr) => {
        xhr.open('GET', `${base}/text`);
        xhr.send();
      };
      const { xhr, events } = await exchange('GET', `${base}/json`, { after });
      return [xhr.responseText, events.filter((type) => type === 'loadend').length];
    },
  },
  {
    name: 'answers a synchronous request before send returns',
    expected: [
      [4, 200, 'OK', 'flot ⚓'],
      [1, 4],
    ],
    run({ base }) {
      const xhr = new XMLHttpRequest();
      const states = [];
      xhr.onreadystatechange = () => states.push(xhr.readyState);
      xhr.open('GET', `${base}/text`, false);
      xhr.send();
      return [stateOf(xhr), states];
    },
  },
  {
    name: 'refuses calls in the wrong state',
    expected: Array(4).fill('InvalidStateError'),
    async run({ base }) {
      const done = await get(`${base}/json`, { responseType: 'json' });
      return [
        () => new XMLHttpRequest().send(),
        () => new XMLHttpRequest().setRequestHeader('a', 'b'),
        () => done.send(),
        () => done.responseText,
      ].map(thrownBy);
    },
  },
  {
    name: 'reads blob: and data: URLs, as does fetch',
    expected: ['kept', 'inline', 'kept', 'inline'],
    async run() {
      const urls = [URL.createObjectURL(new Blob(['kept'])), 'data:text/plain,inline'];
      return Promise.all([
        ...urls.map(async (url) => (await get(url)).responseText),
        ...urls.map(async (url) => (await fetch(url)).text()),
      ]);
    },
  },
];
