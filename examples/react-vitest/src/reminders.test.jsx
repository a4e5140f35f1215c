import { cleanup, configure, fireEvent, render, screen } from '@testing-library/react';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Reminders } from './reminders.jsx';
import { makeServer } from './server.js';

configure({ asyncUtilTimeout: 10_000 });

let server;

beforeEach(() => {
  server = makeServer({ environment: 'test' });
});

afterEach(() => {
  cleanup();
  server.shutdown();
});

test('lists the reminders', async () => {
  server.createList('reminder', 2);
  render(<Reminders />);

  const items = await screen.findAllByRole('listitem');
  expect(items.map((item) => item.textContent)).toEqual(['Reminder 1', 'Reminder 2']);
});

test('saves a new reminder', async () => {
  render(<Reminders />);
  fireEvent.change(await screen.findByLabelText('New reminder'), { target: { value: 'Moor' } });
  fireEvent.click(screen.getByText('Add'));

  await screen.findByText('Moor');
  expect(server.db.dump().reminders).toEqual([{ id: '1', text: 'Moor' }]);
});

test('says that it is loading', async () => {
  const gate = server.hold('GET', '/reminders');
  render(<Reminders />);
  await gate.arrived;
  expect(screen.queryByText('Loading')).not.toBeNull();

  gate.release();
  await screen.findByText('Add');
  expect(screen.queryByText('Loading')).toBeNull();
});

test('shows a failure', async () => {
  server.fail('GET', '/reminders', { status: 503 });
  render(<Reminders />);

  expect((await screen.findByRole('alert')).textContent).toBe('The server answered 503.');
});
