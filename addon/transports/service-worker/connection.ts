import { clearRealTimeout, setRealTimeout } from '../../routing/next-task';
import { fetchPastServers } from '../network';
import { OFFLINE, PROTOCOL, SCRIPT_NAME, TICKET_HEADER, type Greeting } from './protocol';
import { isOurs, refuseOutdated, refuseRival, register } from './registration';

const GREETING_TIMEOUT_MS = 10_000;

/** Tells the worker that this page has a server. Rejects unless the page's requests reach it. */
export function checkIn(network: typeof fetch): Promise<unknown> {
  const init = { ...OFFLINE, method: 'POST', headers: { [TICKET_HEADER]: 'check' } };
  return fetchPastServers(network, `${location.origin}/${SCRIPT_NAME}`, init);
}

/** Undefined if the worker does not reply. */
function sayHello(worker: ServiceWorker): Promise<Greeting | undefined> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    const timer = setRealTimeout(() => resolve(undefined), GREETING_TIMEOUT_MS);
    port1.onmessage = ({ data }) => {
      clearRealTimeout(timer);
      resolve(data as Greeting);
    };
    worker.postMessage({ type: 'hello' }, [port2]);
  });
}

/** Resolves once the lock is held. It is let go when `ended` aborts, or the page goes. */
function holdLock(name: string, ended: AbortSignal): Promise<void> {
  return new Promise((held, reject) => {
    const hold = async (): Promise<void> => {
      held();
      if (!ended.aborted) await new Promise((release) => ended.addEventListener('abort', release));
    };
    navigator.locks.request(name, { mode: 'shared' }, hold).catch(reject);
  });
}

/** One server's tie to the service worker. */
export class Connection {
  private ended = new AbortController();
  private isIntroduced = false;

  /** Whether the page's requests pass through our worker now. */
  get isOpen(): boolean {
    return this.isIntroduced && !this.isClosed && isOurs(navigator.serviceWorker.controller);
  }

  get isClosed(): boolean {
    return this.ended.signal.aborted;
  }

  /** Rejects with the reason and the remedy. `onLost` hears of a worker that comes later. */
  async open(folder: string | undefined, onLost: (reason: unknown) => void): Promise<void> {
    // After a reload the worker is there already. This reaches it ahead of the page's first images,
    // which a message would not. Whatever is wrong comes to light below.
    if (isOurs(navigator.serviceWorker.controller)) checkIn(fetch).catch(() => {});

    const registration = await register(folder);
    const { signal } = this.ended;
    const lookForRival = (): void => {
      navigator.serviceWorker.getRegistration().then(refuseRival).catch(onLost);
    };
    registration.addEventListener('updatefound', lookForRival, { signal });
    navigator.serviceWorker.addEventListener('controllerchange', lookForRival, { signal });
    refuseRival(registration);
    await this.introduce(registration.active!);
  }

  close(): void {
    this.ended.abort();
  }

  /** The lock tells a worker that has been stopped, and has forgotten everything, about this tab. */
  private async introduce(worker: ServiceWorker): Promise<void> {
    const greeting = await sayHello(worker);
    if (greeting?.protocol !== PROTOCOL) refuseOutdated(worker.scriptURL);
    await holdLock(`${PROTOCOL} ${greeting.tabId}`, this.ended.signal);
    this.isIntroduced = true;
  }
}
