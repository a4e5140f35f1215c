// HTTP's rules, as a client sees them against a real server. `base` is the absolute URL of /contract.

/** Waits until the server has seen the client leave the stream with this id. */
async function isCancelled(fetch, base, id) {
  for (let attempt = 0; attempt < 200; attempt++) {
    if (await (await fetch(`${base}/cancelled?id=${id}`)).json()) return true;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  return false;
}

const nameOf = (error) => error.name;

export const httpCases = [
  {
    name: 'joins the values of a repeated header',
    expected: 'north, south',
    run: async ({ fetch, base }) => (await fetch(`${base}/repeated`)).headers.get('x-zone'),
  },
  {
    name: 'answers HEAD as it would GET, with the length of the body',
    expected: Array(2).fill([200, '8', '']),
    run: ({ fetch, base }) =>
      Promise.all(
        ['text', 'get-only'].map(async (name) => {
          const response = await fetch(`${base}/${name}`, { method: 'HEAD' });
          return [response.status, response.headers.get('content-length'), await response.text()];
        }),
      ),
  },
  {
    name: 'keeps the length that an answer to HEAD states',
    expected: '4096',
    run: async ({ fetch, base }) =>
      (await fetch(`${base}/sized`, { method: 'HEAD' })).headers.get('content-length'),
  },
  {
    name: 'knows the text of rare statuses',
    expected: ['Multi-Status', 'Failed Dependency', 'Unavailable For Legal Reasons'],
    run: ({ fetch, base }) =>
      Promise.all(
        [207, 424, 451].map(
          async (code) => (await fetch(`${base}/status?code=${code}`)).statusText,
        ),
      ),
  },
  {
    name: 'keeps a status text of the server’s own',
    ownStatusText: true,
    expected: 'Gone Fishing',
    run: async ({ fetch, base }) => (await fetch(`${base}/own-status-text`)).statusText,
  },
  {
    name: 'keeps a % that starts no escape',
    expected: { q: '50% off', r: '%zzé\uFFFD' },
    run: async ({ fetch, base }) => (await fetch(`${base}/query?q=50% off&r=%zz%C3%A9%E9`)).json(),
  },
  {
    name: 'rejects when the server drops the connection',
    expected: 'TypeError',
    run: ({ fetch, base }) => fetch(`${base}/dropped`).catch(nameOf),
  },
  {
    name: 'fails the reading of a body that breaks off',
    expected: 'TypeError',
    run: ({ fetch, base }) =>
      fetch(`${base}/breaks-off`)
        .then((response) => response.text())
        .catch(nameOf),
  },
  {
    name: 'fails the reading of a body after an abort',
    expected: ['AbortError', 'AbortError'],
    async run({ fetch, base }) {
      const names = [];
      for (const read of ['json', 'text']) {
        const controller = new AbortController();
        const response = await fetch(`${base}/endless`, { signal: controller.signal });
        const reading = response[read]().catch(nameOf);
        controller.abort();
        names.push(await reading);
      }
      return names;
    },
  },
  {
    name: 'delivers the headers of a stream that has sent nothing yet',
    expected: 200,
    async run({ fetch, base }) {
      const response = await fetch(`${base}/silent`);
      await response.body.cancel();
      return response.status;
    },
  },
  {
    name: 'reads the text that a stream was given as bytes',
    expected: 'flot ⚓',
    run: async ({ fetch, base }) => (await fetch(`${base}/text-stream`)).text(),
  },
  {
    name: 'stops a stream whose reader cancels, aborts or asked with HEAD',
    expected: [true, true, true],
    async run({ fetch, base }) {
      const ids = [Math.random(), Math.random(), Math.random()];
      const urls = ids.map((id) => `${base}/endless?id=${id}`);
      const controller = new AbortController();
      await (await fetch(urls[0])).body.cancel();
      await fetch(urls[1], { signal: controller.signal });
      controller.abort();
      await fetch(urls[2], { method: 'HEAD' });
      return Promise.all(ids.map((id) => isCancelled(fetch, base, id)));
    },
  },
];

function opened(url, method = 'GET') {
  const xhr = new XMLHttpRequest();
  xhr.open(method, url);
  return xhr;
}

export const httpXhrCases = [
  {
    name: 'reports each part of a stream, and stops it when aborted',
    expected: [3, 'first', true],
    async run({ fetch, base }) {
      const id = Math.random();
      const xhr = opened(`${base}/endless?id=${id}`);
      xhr.send();
      await new Promise((resolve) => (xhr.onprogress = resolve));
      const seen = [xhr.readyState, xhr.responseText];
      xhr.abort();
      return [...seen, await isCancelled(fetch, base, id)];
    },
  },
  {
    name: 'reports a dropped connection and a body that breaks off as errors',
    expected: Array(2).fill(['error', 0]),
    run: ({ base }) =>
      Promise.all(
        ['dropped', 'breaks-off'].map(async (name) => {
          const xhr = opened(`${base}/${name}`);
          xhr.send();
          const { type } = await new Promise((resolve) => (xhr.onload = xhr.onerror = resolve));
          return [type, xhr.status];
        }),
      ),
  },
  {
    name: 'throws from a synchronous send whose connection breaks',
    expected: 'NetworkError',
    run({ base }) {
      const xhr = new XMLHttpRequest();
      xhr.open('GET', `${base}/dropped`, false);
      try {
        xhr.send();
      } catch (error) {
        return error.name;
      }
    },
  },
  {
    name: 'takes a timeout after it was sent',
    expected: 'timeout',
    async run({ base }) {
      const xhr = opened(`${base}/never`);
      xhr.send();
      xhr.timeout = 20;
      return (await new Promise((resolve) => (xhr.ontimeout = resolve))).type;
    },
  },
  {
    name: 'takes a responseType once the headers are in',
    expected: 4,
    async run({ base }) {
      const xhr = opened(`${base}/binary`);
      xhr.onreadystatechange = () => xhr.readyState === 2 && (xhr.responseType = 'blob');
      xhr.send();
      await new Promise((resolve) => (xhr.onload = resolve));
      return xhr.response.size;
    },
  },
  {
    name: 'refuses a header that HTTP cannot carry',
    expected: ['TypeError', 'SyntaxError', 'SyntaxError'],
    run: ({ base }) =>
      [
        ['X-File', '潮.txt'],
        ['bad name', 'a'],
        ['X-Note', 'a\nb'],
      ].map(([name, value]) => {
        try {
          return opened(`${base}/echo`).setRequestHeader(name, value);
        } catch (error) {
          return error.name;
        }
      }),
  },
];
