import type { Pipeline } from '../../routing/pipeline';
import { fail, MorganaError, shown } from '../../support/errors';
import { lastOf } from '../../support/lists';
import { answerForWorker, isBrowsers } from './answers';
import { adoptClient, claimOf, watchWorkers } from './claims';
import { Connection } from './connection';
import { watchDownloads } from './downloads';
import { NetworkTab } from './network-tab';
import { PROTOCOL, type Answer, type Claim, type Question } from './protocol';
import { isOurs, unregister } from './registration';

interface Served {
  pipeline: Pipeline;
  networkTab: NetworkTab;
  ready: Promise<boolean>;
  stop(): void;
}

/** The page's servers that use the worker, oldest first. The newest answers, as it does for fetch. */
const served: Served[] = [];

/** Where an Ember app is served from, which is where its build puts the script. */
export const appLocation: { rootUrl?: string } = {};

async function replyTo(question: Question): Promise<Answer | Claim> {
  if (question.type === 'claim') return claimOf(question);
  if (question.type === 'ticket') {
    const [answer] = served.flatMap(
      ({ networkTab }) => networkTab.answerFor(question.ticket) ?? [],
    );
    return answer ?? 'network-error';
  }
  if (question.startedClientId) adoptClient(question.startedClientId);
  const newest = lastOf(served);
  return newest ? answerForWorker(newest.pipeline, question) : 'not-mocked';
}

/** It outlasts the servers, because the worker waits for a reply to every question. */
async function onMessage({ data, ports: [port] }: MessageEvent): Promise<void> {
  if (data?.protocol !== PROTOCOL || !port) return;
  try {
    const reply = await replyTo(data as Question);
    const body = typeof reply === 'object' && reply.body;
    port.postMessage(reply, body instanceof ReadableStream ? [body] : []);
  } catch (error) {
    console.error('Morgana: A response could not be given to the service worker:', error);
    port.postMessage('network-error' satisfies Answer);
  }
}

function warn(reason: unknown): void {
  const message =
    reason instanceof MorganaError
      ? reason.message
      : `Morgana: The service worker did not start. Check that the browser allows one here. (${String(reason)})`;
  console.warn(`${message} Meanwhile fetch and XHR are mocked in the page.`);
}

/** On a first visit and after a hard reload, images are requested before the worker is there. */
function retryBrokenImages(): void {
  for (const image of document.images) {
    const source = image.getAttribute('src');
    if (!source) continue;
    image.decode().catch(() => {
      if (image.getAttribute('src') === source) image.setAttribute('src', source);
    });
  }
}

function start(pipeline: Pipeline, folder: string | undefined): Served {
  const connection = new Connection();
  const networkTab = new NetworkTab(pipeline);
  const undos = [watchWorkers(), watchDownloads(pipeline), pipeline.on('shutdown', stop)];
  const wasControlled = isOurs(navigator.serviceWorker.controller);
  navigator.serviceWorker.addEventListener('message', onMessage);
  navigator.serviceWorker.startMessages();

  pipeline.detour = (request, client) => {
    // A blocked page cannot reply to the worker, and `server.handle` is no request of the browser's.
    const isPageCall = !client.sync && !client.isHomeless && !isBrowsers(client);
    return isPageCall && connection.isOpen ? networkTab.show(request, client) : client;
  };

  function stop(): void {
    if (connection.isClosed) return;
    connection.close();
    pipeline.detour = undefined;
    for (const undo of undos) undo();
    served.splice(served.indexOf(entry), 1);
  }

  function giveUp(reason: unknown): void {
    if (!connection.isClosed) warn(reason);
    stop();
  }

  async function connect(): Promise<boolean> {
    await connection.open(folder, giveUp).catch(giveUp);
    if (!connection.isClosed && !wasControlled) retryBrokenImages();
    return !connection.isClosed;
  }

  const entry: Served = { pipeline, networkTab, stop, ready: connect() };
  served.push(entry);
  return entry;
}

/** Reading the property throws in a sandboxed frame. */
function hasServiceWorkers(): boolean {
  try {
    return Boolean(globalThis.document && navigator.serviceWorker && navigator.locks);
  } catch {
    return false;
  }
}

/** Removes the worker that an earlier load of the app registered, unless a server here uses it. */
export function removeServiceWorker(): void {
  // Where the browser refuses to tell of workers, there is none.
  if (served.length === 0 && hasServiceWorkers()) unregister().catch(() => {});
}

/** Applies a server's `serviceWorker` option. The result tells whether the worker came to serve. */
export function configureServiceWorker(pipeline: Pipeline, option: unknown): Promise<boolean> {
  const running = served.find((each) => each.pipeline === pipeline);
  if (!option) {
    running?.stop();
    removeServiceWorker();
    return Promise.resolve(false);
  }
  if (option !== true && typeof option !== 'string') {
    fail('bad-option', `"serviceWorker" must be true or a folder's URL, not ${shown(option)}.`);
  }
  const folder = option === true ? appLocation.rootUrl : option;
  if (hasServiceWorkers()) return (running ?? start(pipeline, folder)).ready;
  if (globalThis.isSecureContext === false) {
    const remedy = 'Open the app on localhost or over HTTPS.';
    warn(
      new MorganaError(
        'service-worker',
        `${location.origin} is an insecure origin, where no service worker can run. ${remedy}`,
      ),
    );
  } else if (globalThis.document) warn('It has no service workers.');
  return Promise.resolve(false);
}
