// The page of the service worker's tests. Its server has the name that the tab was opened with.

import { createServer, Response } from 'ember-cli-morgana';

const name = window.name;
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

globalThis.createServer = createServer;
globalThis.server = createServer({
  timing: 0,
  logging: false,
  ...globalThis.options,
  routes() {
    const html = { 'Content-Type': 'text/html' };
    const file = {
      'Content-Type': 'text/csv',
      'Content-Disposition': 'attachment; filename="a.csv"',
    };
    this.get('/api/name', () => name);
    this.post('/api/echo', (_, { url, requestHeaders, requestBody }) => ({
      url,
      requestHeaders,
      requestBody,
    }));
    this.get('/api/picture', () => new Response(200, { 'Content-Type': 'image/svg+xml' }, PICTURE));
    this.get('/api/frame', () => new Response(200, html, `<p>${name}`));
    this.get('/api/export', () => new Response(200, file, `name\n${name}`));
    this.get('/posts', () => ({ posts: [] }));
    this.passthrough('/real');
  },
});

globalThis.text = async (url, init) => (await fetch(url, init)).text();

globalThis.widthOf = (src) => {
  const image = document.body.appendChild(Object.assign(new Image(), { src }));
  return image.decode().then(
    () => image.naturalWidth,
    () => 'broken',
  );
};

globalThis.addFrame = (attributes) =>
  new Promise((resolve) => {
    const frame = Object.assign(document.createElement('iframe'), attributes);
    frame.onload = () => resolve(frame);
    document.body.append(frame);
  });

/** What a web worker gets for a URL. */
globalThis.askWorker = (worker, url) =>
  new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(new URL(url, location.href).href);
  });

globalThis.callXhr = (url, { method = 'GET', body, isAsync = true, onUpload } = {}) =>
  new Promise((resolve) => {
    const xhr = new XMLHttpRequest();
    xhr.open(method, url, isAsync);
    if (onUpload) xhr.upload.onprogress = onUpload;
    xhr.onloadend = () => resolve(xhr.responseText);
    xhr.send(body);
  });

globalThis.atStart?.();
