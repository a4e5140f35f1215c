// What the contract's server does. A real server and the mock are each given these functions.

export const socketRoutes = {
  '/echo': (socket) => socket.on('message', (data) => socket.send(data)),
  '/greet'(socket) {
    socket.send('one');
    socket.send(new Blob([Uint8Array.of(2)]));
    socket.send('three');
  },
  '/close'(socket, { code, reason }) {
    socket.send('bye');
    socket.close(code && Number(code), reason);
  },
  '/drop': (socket) => socket.on('message', () => socket.drop()),
  '/witness'(socket, _query, memory) {
    const heard = [];
    socket.on('message', (data) => heard.push(String(data)));
    memory.lastWords = new Promise((resolve) => {
      socket.on('close', (code, reason) => resolve([...heard, code, String(reason)]));
    });
  },
  '/last-words': async (socket, _query, memory) =>
    socket.send(JSON.stringify(await memory.lastWords)),
};

export const streamRoutes = {
  '/events'(stream) {
    stream.send({ data: 'plain' });
    stream.send({ event: 'named', id: '7', data: 'two\nlines é' });
    stream.send({ data: ' keeps the id' });
  },
  '/resume'(stream, lastId) {
    stream.send({ id: String(Number(lastId ?? 0) + 1), data: `after ${lastId}`, retry: 5 });
    if (!lastId) stream.close();
  },
  '/brief'(stream) {
    stream.send({ event: 'a', id: '1', retry: 9, data: 'x' });
    stream.close();
  },
  '/watched'(stream, _lastId, memory) {
    stream.send({ data: 'hello' });
    memory.lastWords = new Promise((resolve) => stream.on('close', () => resolve('gone')));
  },
};

/** The same routes on a Morgana server. */
export function mockRoutes() {
  const memory = {};
  for (const [path, behave] of Object.entries(socketRoutes)) {
    this.ws(path, (socket, { queryParams }) => behave(socket, queryParams, memory));
  }
  this.ws('/refuse', undefined, { accept: () => false });
  for (const [path, behave] of Object.entries(streamRoutes)) {
    this.sse(path, (stream) => behave(stream, stream.lastEventId, memory));
  }
  this.sse('/missing');
  this.get('/missing', {}, 404);
}
