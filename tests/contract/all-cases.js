// Every case that a page can run, by its client.

import { fetchCases } from './fetch-cases.js';
import { httpCases, httpXhrCases } from './http-cases.js';
import { libraryCases } from './library-cases.js';
import { redirectCases, redirectXhrCases } from './redirect-cases.js';
import { xhrCases } from './xhr-cases.js';

const labelled = (client, cases, more) =>
  cases.map((each) => ({ ...each, ...more, name: `${client}: ${each.name}` }));

/** A case's `options` are those that a server in the page needs for it. */
export const pageCases = [
  ...labelled('fetch', [...fetchCases, ...httpCases]),
  ...labelled('fetch', redirectCases, { options: { strict: true } }),
  ...labelled('XHR', [...xhrCases, ...httpXhrCases]),
  ...labelled('XHR', redirectXhrCases, { options: { strict: true } }),
  ...labelled('library', libraryCases),
];
