// What axios and jQuery do against a real server. `base` is the absolute URL of /contract.
import axios from 'axios';
import $ from 'jquery';

const axiosCases = (adapter) => {
  const client = (base) => axios.create({ env: { FormData }, adapter, baseURL: base });
  const codeOf = (request) => request.catch((error) => error.code);
  return [
    {
      name: `axios over ${adapter} sends and reads JSON`,
      expected: [200, { method: 'POST', type: 'application/json', token: 'a', body: '{"n":1}' }],
      async run({ base }) {
        const headers = { 'X-Token': 'a' };
        const { status, data } = await client(base).post('/echo', { n: 1 }, { headers });
        return [status, data];
      },
    },
    {
      name: `axios over ${adapter} carries forms and bytes`,
      expected: [[['name', 'été']], [0, 200, 255, 7]],
      async run({ base }) {
        const form = await client(base).postForm('/form', { name: 'été' });
        const bytes = await client(base).get('/binary', { responseType: 'arraybuffer' });
        return [form.data.fields, [...new Uint8Array(bytes.data)]];
      },
    },
    {
      name: `axios over ${adapter} tells its failures apart`,
      expected: [[422, { failed: true }], 'ERR_NETWORK', 'ETIMEDOUT', 'ERR_CANCELED'],
      async run({ base }) {
        const { get } = client(base);
        const controller = new AbortController();
        const cancelled = codeOf(get('/never', { signal: controller.signal }));
        setTimeout(() => controller.abort(), 5);
        return [
          await get('/status?code=422').catch(({ response }) => [response.status, response.data]),
          await codeOf(get('/broken')),
          await codeOf(get('/never', { timeout: 20, transitional: { clarifyTimeoutError: true } })),
          await cancelled,
        ];
      },
    },
  ];
};

const failureOf = (request) =>
  new Promise((resolve) => request.fail((xhr, reason) => resolve([reason, xhr.status])));

export const libraryCases = [
  ...axiosCases('xhr'),
  ...axiosCases('fetch'),
  {
    name: 'jQuery sends a form and reads JSON, XML and headers',
    expected: ['n=1+2', 'Brest', 'a'],
    async run({ base }) {
      const withHeaders = $.get(`${base}/headers`);
      await withHeaders;
      return [
        (await $.post(`${base}/echo`, { n: '1 2' })).body,
        $(await $.get(`${base}/xml`))
          .find('name')
          .text(),
        withHeaders.getResponseHeader('X-Berth'),
      ];
    },
  },
  {
    name: 'jQuery tells its failures apart',
    expected: [
      ['error', 500],
      ['parsererror', 200],
      ['error', 0],
      ['timeout', 0],
      ['abort', 0],
    ],
    run: ({ base }) =>
      Promise.all(
        [
          $.get(`${base}/status?code=500`),
          $.get(`${base}/not-json`),
          $.get(`${base}/broken`),
          $.ajax(`${base}/never`, { timeout: 20 }),
          $.get(`${base}/never`).abort(),
        ].map(failureOf),
      ),
  },
];
