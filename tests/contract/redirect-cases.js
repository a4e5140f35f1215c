// How clients follow a real server's redirects. In a page and through `handle`, these need `strict`.

const nameOf = (error) => error.name;

export const redirectCases = [
  {
    name: 'follows a redirect, and says where it ended',
    expected: [200, true, '/text?a=1', 'flot ⚓', true],
    async run({ fetch, base }) {
      const response = await fetch(`${base}/redirect?code=302&to=text%3Fa=1`);
      const { status, redirected, url } = response;
      const copy = response.clone();
      return [status, redirected, url.replace(base, ''), await response.text(), copy.redirected];
    },
  },
  {
    name: 'keeps or drops the method and the body as the status says',
    expected: [
      ['GET', null, ''],
      ['GET', null, ''],
      ['PUT', 'text/csv', 'a,b'],
      ['GET', null, ''],
      ['POST', 'text/csv', 'a,b'],
      ['DELETE', 'text/csv', 'a,b'],
    ],
    run: ({ fetch, base }) =>
      Promise.all(
        ['301 POST', '302 POST', '302 PUT', '303 PUT', '307 POST', '308 DELETE'].map(
          async (each) => {
            const [code, method] = each.split(' ');
            const init = { method, headers: { 'Content-Type': 'text/csv' }, body: 'a,b' };
            const echo = await (await fetch(`${base}/redirect?code=${code}&to=echo`, init)).json();
            return [echo.method, echo.type, echo.body];
          },
        ),
      ),
  },
  {
    name: 'sends the other headers again',
    expected: 'a',
    async run({ fetch, base }) {
      const init = { headers: { 'X-Token': 'a' } };
      return (await (await fetch(`${base}/redirect?code=303&to=echo`, init)).json()).token;
    },
  },
  {
    name: 'follows 20 redirects, and not 21',
    expected: [200, 'TypeError'],
    run: ({ fetch, base }) =>
      Promise.all(
        [20, 21].map((left) =>
          fetch(`${base}/hops?left=${left}`).then(({ status }) => status, nameOf),
        ),
      ),
  },
  {
    name: 'delivers a redirect that has no Location',
    expected: [302, false],
    async run({ fetch, base }) {
      const { status, redirected } = await fetch(`${base}/status?code=302`);
      return [status, redirected];
    },
  },
  {
    name: 'rejects a redirect that leaves HTTP, or that the caller forbids',
    expected: ['TypeError', 'TypeError'],
    run: ({ fetch, base }) =>
      Promise.all([
        fetch(`${base}/redirect?code=302&to=data:,a`).catch(nameOf),
        fetch(`${base}/redirect?code=302&to=text`, { redirect: 'error' }).catch(nameOf),
      ]),
  },
  {
    name: 'stops at a redirect when the caller asks',
    expected: true,
    async run({ fetch, base }) {
      const response = await fetch(`${base}/redirect?code=302&to=text`, { redirect: 'manual' });
      // A browser hides it, and Node shows it.
      return globalThis.process?.versions?.node
        ? response.status === 302 && response.headers.get('location') === 'text'
        : response.status === 0 && response.type === 'opaqueredirect';
    },
  },
  {
    name: 'aborts after a redirect',
    expected: 'TimeoutError',
    run: ({ fetch, base }) =>
      fetch(`${base}/redirect?code=302&to=never`, { signal: AbortSignal.timeout(50) }).catch(
        nameOf,
      ),
  },
];

export const redirectXhrCases = [
  {
    name: 'follows a redirect, and reports one request',
    expected: [['loadstart', 2, 3, 4, 'load'], 200, '/echo', 'GET'],
    async run({ base }) {
      const xhr = new XMLHttpRequest();
      const events = [];
      xhr.open('POST', `${base}/redirect?code=303&to=echo`);
      xhr.onreadystatechange = () => events.push(xhr.readyState);
      xhr.onloadstart = xhr.onload = ({ type }) => events.push(type);
      xhr.send('a');
      await new Promise((resolve) => (xhr.onloadend = resolve));
      const url = xhr.responseURL.replace(base, '');
      return [events, xhr.status, url, JSON.parse(xhr.responseText).method];
    },
  },
];
