// Chromium takes `<a download>` past any service worker, so the page saves such a file itself.

import { decode } from '../../routing/location';
import type { Pipeline } from '../../routing/pipeline';
import { lastOf } from '../../support/lists';
import { answerBrowser, headerOf } from './answers';
import type { MockedAnswer } from './protocol';

interface NavigateEvent extends Event {
  destination: { url: string };
  /** The link's `download` attribute, or null for any other navigation. */
  downloadRequest: string | null;
}

/** In the browser's own order: the response's name for the file, the link's, and the URL's. */
function fileName(answer: MockedAnswer, { destination, downloadRequest }: NavigateEvent): string {
  const disposition = headerOf(answer, 'content-disposition');
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename=(?:"([^"]*)"|([^;]+))/i.exec(disposition) ?? [];
  const lastSegment = lastOf(new URL(destination.url).pathname.split('/'))!;
  return decode(encoded ?? quoted ?? bare ?? '') || downloadRequest || decode(lastSegment);
}

function download(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

async function save(answer: MockedAnswer | 'network-error', event: NavigateEvent): Promise<void> {
  if (answer === 'network-error' || answer.status >= 300) {
    const outcome = answer === 'network-error' ? 'no response' : `the status ${answer.status}`;
    return console.warn(`Morgana: The download of ${event.destination.url} got ${outcome}.`);
  }
  const url = URL.createObjectURL(await new Response(answer.body, answer).blob());
  download(url, fileName(answer, event));
  URL.revokeObjectURL(url);
}

/** Answers the download links that a route handles, until the returned function is called. */
export function watchDownloads(pipeline: Pipeline): () => void {
  const { navigation } = globalThis as { navigation?: EventTarget };
  let isLettingThrough = false;

  async function answerDownload(event: NavigateEvent): Promise<void> {
    const { url } = event.destination;
    const request = {
      method: 'GET',
      url,
      headers: {},
      body: null,
      credentials: 'include',
    } as const;
    const answer = await answerBrowser(pipeline, request);
    if (answer !== 'not-mocked') return save(answer, event);
    // A function given to `passthrough` wants it on the network after all.
    isLettingThrough = true;
    download(url, event.downloadRequest!);
    isLettingThrough = false;
  }

  function onNavigate(given: Event): void {
    const event = given as NavigateEvent;
    const { url } = event.destination;
    if (event.downloadRequest === null || event.defaultPrevented || isLettingThrough) return;
    if (!url.startsWith('http') || !pipeline.mocks('GET', url)) return;
    event.preventDefault();
    void answerDownload(event);
  }

  navigation?.addEventListener('navigate', onNavigate);
  return () => navigation?.removeEventListener('navigate', onNavigate);
}
