// The contract of the page's WebSocket and EventSource. Each case runs in a page, and gets the
// classes to use and the server's origin. `needs` names what not every way of mocking can give.

const next = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

function errorOf(work) {
  try {
    work();
    return 'no error';
  } catch (error) {
    return error.name;
  }
}

function describe({ type, data, code, reason, lastEventId }) {
  if (type === 'close') return `close ${code} ${reason}`.trim();
  if (data === undefined) return type;
  return `${type} ${typeof data === 'string' ? data : data.constructor.name}${lastEventId && ` #${lastEventId}`}`;
}

/** The events, each with the state in which it came, up to the first that `isLast` accepts. */
function trace(target, isLast = ({ type }) => type === 'close') {
  const events = [];
  return new Promise((resolve) => {
    for (const type of ['open', 'message', 'named', 'error', 'close']) {
      target.addEventListener(type, (event) => {
        events.push(`${target.readyState} ${describe(event)}`);
        if (isLast(event)) resolve([...events]);
      });
    }
  });
}

async function opened({ WebSocket, ws }, path, protocols) {
  const socket = new WebSocket(ws + path, protocols);
  await next(socket, 'open');
  return socket;
}

async function lastWords({ WebSocket, ws }) {
  return JSON.parse((await next(new WebSocket(`${ws}/last-words`), 'message')).data);
}

export const cases = {
  'a new socket is connecting, and cannot send': {
    needs: 'exact events',
    run({ WebSocket, ws }) {
      const socket = new WebSocket(`${ws}/echo?a=1`);
      const { readyState, protocol, binaryType, bufferedAmount, onopen, url } = socket;
      const sending = errorOf(() => socket.send('early'));
      return [
        readyState,
        protocol,
        binaryType,
        bufferedAmount,
        onopen,
        url.slice(ws.length),
        sending,
      ];
    },
    expected: [0, '', 'blob', 0, null, '/echo?a=1', 'InvalidStateError'],
  },
  'is a WebSocket and an EventTarget, with the constants': {
    run({ WebSocket, ws }) {
      const socket = new WebSocket(`${ws}/echo`);
      const classes = [WebSocket, globalThis.WebSocket, EventTarget];
      return [...classes.map((each) => socket instanceof each), socket.CLOSING, WebSocket.CLOSED];
    },
    expected: [true, true, true, 2, 3],
  },
  'a subclass can call its parent': {
    async run({ WebSocket, ws }) {
      class Shouting extends WebSocket {
        send(text) {
          super.send(text.toUpperCase());
        }
      }
      const socket = await opened({ WebSocket: Shouting, ws }, '/echo');
      socket.send('hey');
      return [socket instanceof Shouting, (await next(socket, 'message')).data];
    },
    expected: [true, 'HEY'],
  },
  'takes an http URL': {
    async run({ WebSocket, origin, ws }) {
      return (await opened({ WebSocket, ws: origin }, '/echo')).url === `${ws}/echo`;
    },
    expected: true,
  },
  'opens first, keeps the order of text and bytes, and closes last': {
    needs: 'exact events',
    run({ WebSocket, ws }) {
      const socket = new WebSocket(`${ws}/greet`);
      const events = trace(socket);
      socket.addEventListener('message', ({ data }) => data === 'three' && socket.close(1000));
      return events;
    },
    expected: ['1 open', '1 message one', '1 message Blob', '1 message three', '3 close 1000'],
  },
  'echoes text, other values and each kind of bytes in order': {
    async run(page) {
      const socket = await opened(page, '/echo');
      socket.binaryType = 'arraybuffer';
      const received = [];
      socket.onmessage = ({ data }) =>
        received.push(data instanceof ArrayBuffer ? [...new Uint8Array(data)] : data);
      const view = Uint8Array.of(1, 2, 3).subarray(1);
      for (const data of [view, Uint8Array.of(4).buffer, 'é😀', '', 'end']) socket.send(data);
      await trace(socket, ({ data }) => data === 'end');
      return received;
    },
    expected: [[2, 3], [4], 'é😀', '', 'end'],
  },
  'sends a Blob in its turn, a copy of a buffer, and any other value as text': {
    needs: 'exact events',
    async run(page) {
      const socket = await opened(page, '/echo');
      socket.binaryType = 'nonsense';
      const received = [];
      socket.onmessage = ({ data }) => received.push(data.text?.() ?? data);
      const reused = new TextEncoder().encode('b');
      for (const data of [new Blob(['a']), reused, {}, null, '\ud800', 'end']) socket.send(data);
      reused.fill(0);
      const buffered = socket.bufferedAmount;
      await trace(socket, ({ data }) => data === 'end');
      return [buffered, socket.bufferedAmount, ...(await Promise.all(received))];
    },
    expected: [27, 0, 'a', 'b', '[object Object]', 'null', '\ufffd', 'end'],
  },
  'handlers and listeners run in the order they were added': {
    needs: 'exact events',
    async run(page) {
      const socket = await opened(page, '/echo');
      const order = [];
      const removed = () => order.push('removed');
      socket.onmessage = () => order.push('replaced');
      socket.addEventListener('message', () => order.push('listener'));
      socket.addEventListener('message', removed);
      socket.removeEventListener('message', removed);
      socket.onmessage = function (event) {
        const facts = [this === socket, event.target === socket, event instanceof MessageEvent];
        order.push(facts, event.origin === page.ws);
      };
      socket.send('x');
      await next(socket, 'message');
      return order;
    },
    expected: [[true, true, true], true, 'listener'],
  },
  'agrees on the first subprotocol': {
    needs: 'arguments',
    run: async (page) => (await opened(page, '/echo', ['b', 'a'])).protocol,
    expected: 'b',
  },
  'refuses bad arguments': {
    needs: 'exact events',
    async run({ WebSocket, ws }) {
      const socket = await opened({ WebSocket, ws }, '/echo');
      return [
        () => new WebSocket(`${ws}/echo#part`),
        () => new WebSocket(`${ws}/echo`, ['a', 'a']),
        () => new WebSocket(`${ws}/echo`, 'no spaces'),
        () => WebSocket(`${ws}/echo`),
        () => socket.close(1001),
        () => socket.close(1000, 'é'.repeat(62)),
        () => socket.send(),
      ].map(errorOf);
    },
    expected: [
      ...['SyntaxError', 'SyntaxError', 'SyntaxError', 'TypeError'],
      ...['InvalidAccessError', 'SyntaxError', 'TypeError'],
    ],
  },
  'the server closes with a code and a reason': {
    async run({ WebSocket, ws }) {
      const socket = new WebSocket(`${ws}/close?code=4001&reason=Gone`);
      const [events, closing] = await Promise.all([trace(socket), next(socket, 'close')]);
      return [...events, closing.wasClean, closing instanceof CloseEvent];
    },
    expected: ['1 open', '1 message bye', '3 close 4001 Gone', true, true],
  },
  'the server closes without a code': {
    run: ({ WebSocket, ws }) => trace(new WebSocket(`${ws}/close`)),
    expected: ['1 open', '1 message bye', '3 close 1005'],
  },
  'the client closes, and the server hears all that came before': {
    async run(page) {
      const socket = await opened(page, '/witness');
      const events = trace(socket);
      socket.send('before');
      socket.close(3000, 'Done');
      const state = socket.readyState;
      return [state, await events, await lastWords(page)];
    },
    expected: [2, ['3 close 3000 Done'], ['before', 3000, 'Done']],
  },
  'the client closes without a code, and hears and sends no more': {
    needs: 'exact events',
    async run(page) {
      const socket = await opened(page, '/echo');
      const events = trace(socket);
      socket.send('unheard');
      socket.close();
      socket.send('late');
      socket.close(4000);
      return [await events, socket.bufferedAmount];
    },
    expected: [['3 close 1005'], 4],
  },
  'closing while connecting fails the socket': {
    needs: 'exact events',
    async run({ WebSocket, ws }) {
      const socket = new WebSocket(`${ws}/echo`);
      const events = trace(socket);
      socket.close();
      return [socket.readyState, await events];
    },
    expected: [2, ['3 error', '3 close 1006']],
  },
  'a dropped connection closes with 1006': {
    async run(page) {
      const socket = await opened(page, '/drop');
      socket.send('now');
      return trace(socket);
    },
    expected: ['3 close 1006'],
  },
  'a refused connection never opens': {
    run: async ({ WebSocket, ws }) =>
      (await trace(new WebSocket(`${ws}/refuse`))).filter((each) => each !== '3 error'),
    expected: ['3 close 1006'],
  },
  'a refused connection is an error, and no clean close': {
    needs: 'exact events',
    async run({ WebSocket, ws }) {
      const socket = new WebSocket(`${ws}/refuse`);
      const [events, { wasClean }] = await Promise.all([trace(socket), next(socket, 'close')]);
      return [...events, wasClean];
    },
    expected: ['3 error', '3 close 1006', false],
  },

  'an EventSource gets named events, ids and lines': {
    async run({ EventSource, origin }) {
      const source = new EventSource(`${origin}/events`, {
        withCredentials: origin === location.origin,
      });
      const before = [
        source.readyState,
        source.url.slice(origin.length),
        source instanceof EventSource,
      ];
      const first = next(source, 'message');
      const events = await trace(source, ({ data }) => data?.endsWith('id'));
      source.close();
      return [before, events, source.readyState, (await first).origin === origin];
    },
    expected: [
      [0, '/events', true],
      ['1 open', '1 message plain', '1 named two\nlines é #7', '1 message  keeps the id #7'],
      2,
      true,
    ],
  },
  'an EventSource resumes with Last-Event-ID': {
    async run({ EventSource, origin }) {
      const source = new EventSource(`${origin}/resume`);
      const events = await trace(source, ({ lastEventId }) => lastEventId === '2');
      source.close();
      return events;
    },
    expected: [
      '1 open',
      '1 message after undefined #1',
      '0 error',
      '1 open',
      '1 message after 1 #2',
    ],
  },
  'an EventSource gives up on a 404': {
    run: ({ EventSource, origin }) => trace(new EventSource(`${origin}/missing`), () => true),
    expected: ['2 error'],
  },
  'the server learns that an EventSource has closed': {
    async run(page) {
      const source = new page.EventSource(`${page.origin}/watched`);
      await new Promise((resolve) => (source.onmessage = resolve));
      source.close();
      return lastWords(page);
    },
    expected: 'gone',
  },
  'fetch reads a whole stream': {
    async run({ origin }) {
      const response = await fetch(`${origin}/brief`);
      return [response.status, response.headers.get('content-type'), await response.text()];
    },
    expected: [200, 'text/event-stream', 'event: a\nid: 1\nretry: 9\ndata: x\n\n'],
  },
  'fetch reads an open stream, and cancels it': {
    async run(page) {
      const reader = (await fetch(`${page.origin}/watched`)).body.getReader();
      const text = new TextDecoder().decode((await reader.read()).value);
      await reader.cancel();
      return [text, await lastWords(page)];
    },
    expected: ['data: hello\n\n', 'gone'],
  },
  'fetch aborts an open stream': {
    async run(page) {
      const controller = new AbortController();
      const response = await fetch(`${page.origin}/watched`, { signal: controller.signal });
      const reader = response.body.getReader();
      await reader.read();
      const reading = reader.read().catch(({ name }) => name);
      controller.abort();
      return [await reading, await lastWords(page)];
    },
    expected: ['AbortError', 'gone'],
  },
};
