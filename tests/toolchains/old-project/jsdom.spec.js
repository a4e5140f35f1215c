/** @jest-environment jsdom */
/* global afterEach, beforeEach, expect, test */
const axios = require('axios');
const startHarbour = require('./harbour');

let server;
beforeEach(() => {
  server = startHarbour();
});
afterEach(() => server.shutdown());

test('answers an XMLHttpRequest', async () => {
  const { data } = await axios.get('/ships?filter[name]=Tern+0');
  expect(data.ships).toEqual([{ id: '1', name: 'Tern 0', sailors: ['1'] }]);
  expect(server.requests[0].duration).toBeGreaterThanOrEqual(0);
});

test('answers fetch', async () => {
  const body = JSON.stringify({ ship: { name: 'Flød' } });
  const response = await fetch('/ships', { method: 'POST', body });
  expect([response.status, (await response.json()).ship.name]).toEqual([201, 'Flød']);
});

test('fails a request when told to', async () => {
  server.fail('GET', '/ships', { status: 422 });
  await expect(axios.get('/ships')).rejects.toMatchObject({ response: { status: 422 } });
});

test('keeps cookies', async () => {
  const { Response } = require('miragejs');
  server.get('/login', () => new Response(200, { 'Set-Cookie': 'user=7' }, {}));
  server.get('/me', (_, { cookies }) => ({ user: cookies.user }));
  await axios.get('/login');
  expect((await axios.get('/me')).data).toEqual({ user: '7' });
});

test('mocks a WebSocket', async () => {
  server.ws('/tides', (socket) => socket.send('ebb'));
  const { data } = await new Promise((resolve) => {
    new WebSocket('ws://localhost/tides').onmessage = resolve;
  });
  expect(data).toBe('ebb');
});
