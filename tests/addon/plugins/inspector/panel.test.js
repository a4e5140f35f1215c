/* global server, mountInspector, unmount */
import { mountInspector as mountInNode } from 'ember-cli-morgana/inspector';
import { describe, expect, test } from 'vitest';
import { testServer } from '../../../node/support/setup.js';
import { column, eventually, openTab, press, send, useSite } from './site.js';

const visit = useSite();

/** The label of what has focus in the inspector. */
const focused = (page) =>
  page.evaluate(() => {
    const element = document.querySelector('morgana-inspector').shadowRoot.activeElement;
    return element?.ariaLabel ?? element?.textContent;
  });

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

describe('mounting', () => {
  test('needs a running server, and does nothing without a page', () => {
    const stopped = testServer();
    expect(mountInNode(stopped)).toBeTypeOf('function');
    stopped.shutdown();
    expect(() => mountInNode(stopped)).toThrow('is shut down');
    expect(() => mountInNode({})).toThrow('needs the server that createServer returns');
  });

  test('happens once for a server, and ends on request or with the server', async () => {
    const page = await visit();
    const counts = await page.evaluate(() =>
      [
        () => mountInspector(server),
        unmount,
        () => mountInspector(server),
        () => server.shutdown(),
      ].map((step) => (step(), document.querySelectorAll('morgana-inspector').length)),
    );
    expect(counts).toEqual([1, 0, 1, 0]);
  });

  test('costs one button while closed, and asks for no frame as the app works', async () => {
    const page = await visit();
    const cost = () =>
      page.evaluate(async () => {
        let frames = 0;
        await new Promise(requestAnimationFrame);
        const { requestAnimationFrame: real } = globalThis;
        globalThis.requestAnimationFrame = (callback) => (frames++, real(callback));
        server.createList('post', 5);
        await fetch('/api/posts');
        globalThis.requestAnimationFrame = real;
        const { shadowRoot } = document.querySelector('morgana-inspector');
        return { isBusy: frames > 0, elements: shadowRoot.querySelectorAll('*').length };
      });
    expect(await cost()).toEqual({ isBusy: false, elements: 1 });
    await openTab(page, 'Data');
    expect((await cost()).isBusy).toBe(true);
    await press(page, 'Close inspector');
    expect(await cost()).toEqual({ isBusy: false, elements: 1 });
  });
});

test('it comes back after a reload as it was left', async () => {
  const page = await visit();
  await openTab(page, 'Routes');
  await page.reload();
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('Routes');
  expect(await focused(page)).toBeUndefined();
  await press(page, 'Close inspector');
  await page.reload();
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test('it is resized by dragging or by keys, within limits, and keeps its size', async () => {
  const page = await visit({}, { viewport: { width: 1200, height: 800 } });
  await openTab(page, 'Data');
  const size = async () => {
    const { width, height } = await page.getByRole('dialog').boundingBox();
    return [width, height];
  };
  async function drag(handle, across, down) {
    const box = await page.locator(`.handle.${handle}`).boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + across, y + down, { steps: 2 });
    await page.mouse.up();
    return size();
  }
  expect(await drag('height', 50, -100)).toEqual([1040, 580]);
  expect(await drag('width', 240, 50)).toEqual([800, 580]);
  await page.getByLabel('Resize the height').press('ArrowUp');
  await page.reload();
  expect(await size()).toEqual([800, 604]);
  expect(await drag('corner', 700, 550)).toEqual([360, 180]);
  expect(await drag('corner', -830, -610)).toEqual([1172, 772]);
});

test('the keyboard opens it, edits a record, follows a link and closes it', async () => {
  const page = await visit();
  await page.evaluate(() => addEventListener('keydown', (event) => (document.title += event.key)));
  await keys(page, 'Tab', 'Enter', 'ArrowLeft');
  expect(await focused(page)).toBe('Server');
  await keys(page, 'ArrowRight', 'ArrowRight', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter');
  await keys(page, 'Tab', 'Tab', 'End', 'ArrowUp', 'Enter');
  expect(await page.getByRole('heading', { level: 2 }).textContent()).toBe('post 2');

  for (let presses = 0; presses < 20 && (await focused(page)) !== 'title'; presses++) {
    await keys(page, 'Tab');
  }
  await keys(page, 'End', '!', 'Enter');
  expect(await page.evaluate(() => server.db.posts.find('2').title)).toBe('Post 1!');

  await page.locator('form').getByLabel('Go to author 1').press('Enter');
  expect(await page.getByRole('heading', { level: 2 }).textContent()).toBe('author 1');
  await keys(page, 'Escape');
  expect(await focused(page)).toBe('Records');
  await keys(page, 'Escape');
  expect(await focused(page)).toBe('Open the Morgana inspector');
  // The app heard only the key that was pressed outside the inspector.
  expect(await page.title()).toBe('Tab');
});

test('markup in a request, a record, a table or a route is shown as text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const page = await visit();
  await page.evaluate((markup) => {
    server.db.loadData({ [markup]: [{ id: markup, [markup]: markup }] });
    server.get(`/${markup}`, () => markup);
  }, markup);
  await send(page, `/api/echo?${markup}`, { method: 'POST', body: markup, headers: { a: markup } });
  const expectText = async (times) => {
    const text = await page.getByRole('tabpanel').textContent();
    expect(text.split(markup).length - 1).toBeGreaterThanOrEqual(times);
    expect(await page.locator('img').count()).toBe(0);
  };
  for (const name of ['Requests', 'Data']) {
    await openTab(page, name);
    await page.getByRole('gridcell').first().click();
    await expectText(5);
  }
  await openTab(page, 'Routes');
  await expectText(1);
});

test("it follows the colour scheme, and not the page's styles", async () => {
  const page = await visit();
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('body > *, button { display: none; letter-spacing: 9px !important }');
    document.adoptedStyleSheets = [sheet];
  });
  await openTab(page, 'Data');
  const look = () =>
    page.getByRole('dialog').evaluate((panel) => {
      const { backgroundColor, letterSpacing } = getComputedStyle(panel);
      return { isDark: parseInt(backgroundColor.slice(4)) < 64, letterSpacing };
    });
  expect(await look()).toEqual({ isDark: false, letterSpacing: 'normal' });
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await look()).toEqual({ isDark: true, letterSpacing: 'normal' });
});

test('at phone width every control fits, and details take the place of the list', async () => {
  const page = await visit({}, { viewport: { width: 340, height: 640 } });
  await send(page, '/api/posts');
  const sticksOut = () =>
    page
      .locator('.panel :is(button, input, select, textarea):not(.link)')
      .evaluateAll((all) => all.filter((e) => e.getBoundingClientRect().right > innerWidth).length);
  for (const name of ['Server', 'Routes', 'Data', 'Requests']) {
    await openTab(page, name);
    expect(await sticksOut(), name).toBe(0);
  }
  await page.getByRole('gridcell').first().click();
  expect(await page.getByRole('grid').count()).toBe(0);
  expect(await focused(page)).toBe('Details');
  await press(page, 'Close details');
  await eventually(() => column(page, 2)).toEqual(['/api/posts']);
});
