import { serverOf, type AnyServer } from '../addon/server/server-of';
import { fail } from '../addon/support/errors';
import { PageMock } from './transports/page/page-mock';
import type { RoutablePage } from './transports/page/types';
import { mockLive, type LivePage } from './transports/sockets/mock-page';

/** A Playwright Page or BrowserContext. */
export interface MockablePage extends RoutablePage, LivePage {}

/**
 * Answers the fetch and XHR calls of a page, or of every page of a context, from `server`.
 * It lasts until the server shuts down or the returned function is called.
 */
export async function mockPage(
  page: MockablePage,
  server: AnyServer,
): Promise<() => Promise<void>> {
  if (typeof page?.route !== 'function') {
    fail('bad-page', 'mockPage(page, server) takes a Playwright page or context first.');
  }
  const pipeline = serverOf(server, 'mockPage(page, server)', { mustRun: true })._pipeline;
  const mock = new PageMock(page, pipeline);
  await mock.start();
  const stopLive = await mockLive(page, pipeline);
  const stop = async (): Promise<void> => {
    stopListening();
    await Promise.all([mock.stop(), stopLive()]);
  };
  const stopListening = pipeline.on('shutdown', stop);
  // The server may have been shut down meanwhile.
  if (!pipeline.running) await stop();
  return stop;
}
