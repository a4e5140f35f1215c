import { fail } from '../../support/errors';
import { fetchPastServers } from '../network';
import { PROTOCOL, SCRIPT_NAME } from './protocol';

const WRITE_IT = 'Run `npx morgana init <public folder>`';

export function isOurs(worker: ServiceWorker | null | undefined): worker is ServiceWorker {
  return Boolean(worker?.scriptURL.endsWith(`/${SCRIPT_NAME}`));
}

function workersOf(registration?: ServiceWorkerRegistration): ServiceWorker[] {
  const { installing, waiting, active } = registration ?? {};
  return [installing, waiting, active].filter((worker) => worker != null);
}

export function refuseOutdated(scriptUrl: string): never {
  fail(
    'service-worker',
    `The service worker ${scriptUrl} is outdated, or from another version of Morgana. ${WRITE_IT} again.`,
  );
}

/** A page has one service worker, and ours never displaces the app's. */
export function refuseRival(registration: ServiceWorkerRegistration | undefined): void {
  const rival = workersOf(registration).find((worker): boolean => !isOurs(worker));
  if (!rival) return;
  fail(
    'service-worker',
    `The app has its own service worker, ${rival.scriptURL}, and a page can have only one. ` +
      "Do not register it while you mock, and unregister it in the browser's developer tools.",
  );
}

/** The origin's root, and then each folder on the way to the page. */
function foldersAbovePage(): string[] {
  const names = location.pathname.split('/').slice(0, -1);
  return names.map((_, index) => `${location.origin}${names.slice(0, index + 1).join('/')}/`);
}

/** The browser's own errors do not tell a missing script from an outdated one, so it is read first. */
async function findScript(folder: string | undefined): Promise<string> {
  const folders = folder === undefined ? foldersAbovePage() : [folder.replace(/[^/]$/, '$&/')];
  const urls = folders.map((each) => new URL(each + SCRIPT_NAME, document.baseURI).href);
  for (const url of urls) {
    const response = await fetchPastServers(fetch, url, { cache: 'no-cache' });
    // Development servers answer any path with the app's HTML.
    if (!response.ok || !/script/i.test(response.headers.get('content-type') ?? '')) continue;
    return (await response.text()).includes(PROTOCOL) ? url : refuseOutdated(url);
  }
  fail(
    'service-worker',
    `The service worker's script is not served at ${urls[0]}. ${WRITE_IT} for the folder that is ` +
      'served there: from a folder below the page, its scope would be too narrow.',
  );
}

function settled(worker: ServiceWorker): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (worker.state === 'activated' || worker.state === 'redundant') resolve();
    };
    worker.addEventListener('statechange', check);
    check();
  });
}

/** Registers the script in `folder`, or above the page, and waits until its newest version is active. */
export async function register(folder: string | undefined): Promise<ServiceWorkerRegistration> {
  const url = await findScript(folder);
  const scope = new URL('.', url).href;
  if (!location.href.startsWith(scope)) {
    fail(
      'service-worker',
      `The service worker's scope, ${scope}, does not hold this page, ${location.href}. ` +
        `Serve ${SCRIPT_NAME} from the root of the app, and open the app under that path.`,
    );
  }
  refuseRival(await navigator.serviceWorker.getRegistration());
  const registration = await navigator.serviceWorker.register(url);
  // Registering again does not look for a newer script.
  if (registration.active) await registration.update();
  await Promise.all(workersOf(registration).filter(isOurs).map(settled));
  return registration;
}

export async function unregister(): Promise<void> {
  const registration = await navigator.serviceWorker.getRegistration();
  if (workersOf(registration).every(isOurs)) await registration?.unregister();
}
