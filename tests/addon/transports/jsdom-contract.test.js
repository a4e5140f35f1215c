// @vitest-environment jsdom
import { Blob as NodeBlob, File as NodeFile } from 'node:buffer';
import { afterEach, expect, test, vi } from 'vitest';
import { pageCases } from '../../contract/all-cases.js';
import { contractRoutes } from '../../contract/mock-routes.js';
import { boot } from '../routing/support.js';

// The contract reads bodies with methods that jsdom's Blob lacks, and through Node's Response,
// which knows neither that Blob nor jsdom's FormData.
Blob.prototype.arrayBuffer ??= function () {
  const reader = new FileReader();
  reader.readAsArrayBuffer(this);
  return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
};

const toNodeBlob = async (blob) => new NodeBlob([new Uint8Array(await blob.arrayBuffer())]);

afterEach(() => vi.unstubAllGlobals());

async function toNodeForm(given) {
  // From version 24 on, Node makes a form's files with the global class, and accepts only its own.
  vi.stubGlobal('File', NodeFile);
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  const form = await new Response('', { headers }).formData();
  for (const [name, value] of given) {
    if (typeof value === 'string') form.append(name, value);
    else form.append(name, await toNodeBlob(value), value.name);
  }
  return form;
}

function withNodeBody(schema, request, next) {
  const body = request.requestBody;
  const convert = body instanceof Blob ? toNodeBlob : body instanceof FormData && toNodeForm;
  return convert ? convert(body).then((requestBody) => next({ ...request, requestBody })) : next();
}

function routes() {
  this.middleware = [withNodeBody];
  contractRoutes.call(this);
}

// jsdom's own XHR cannot read a blob: URL, and Vitest's Request drops a form's file names.
const possible = pageCases.filter(({ name }) => !/blob:|uploads a multipart/.test(name));

test.each(possible)('$name', async ({ run, expected, options }) => {
  boot({ routes, ...options });
  expect(await run({ fetch, base: `${location.origin}/contract` })).toEqual(expected);
});
