import { fail } from '../addon/support/errors';
import { PageMock } from './page/page-mock';
import type { MockablePage } from './page/types';
import { pipelineOf } from './shared/pipeline-of';
import type { AnyServer } from './shared/pipeline-of';

export type { MockablePage };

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
  const pipeline = pipelineOf(server, 'mockPage(page, server)');
  const mock = new PageMock(page, pipeline);
  const stop = (): Promise<void> => {
    stopListening();
    return mock.stop();
  };
  const stopListening = pipeline.on('shutdown', stop);
  await mock.start();
  return stop;
}
