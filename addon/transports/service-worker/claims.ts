// Which frames and workers are this tab's. They belong to the page, and outlast any one server.

import type { Claim, ClaimQuestion } from './protocol';
import { isOurs } from './registration';

const CLAIMS = { none: 0, possible: 1, hasOneLikeIt: 2, startedIt: 3 };

/** The ids of those that the service worker saw this tab load. */
const startedClients = new Set<string>();

/** The URLs of the workers that it did not see start. */
const unseenWorkers = new Set<string>();

export function adoptClient(id: string): void {
  startedClients.add(id);
}

/** Notes the page's new workers until the returned function is called. */
export function watchWorkers(): () => void {
  const Found = globalThis.Worker;
  const Watched = new Proxy(Found, {
    construct(target, args: [string | URL], newTarget) {
      const worker = Reflect.construct(target, args, newTarget) as Worker;
      const url = new URL(args[0], document.baseURI);
      const isSeen = url.protocol.startsWith('http') && isOurs(navigator.serviceWorker.controller);
      if (!isSeen) unseenWorkers.add(url.href);
      return worker;
    },
  });
  globalThis.Worker = Watched;
  return () => {
    if (globalThis.Worker === Watched) globalThis.Worker = Found;
  };
}

/** The iframes of a document, with those inside them that have its origin. */
function framesIn(page: Document | null): HTMLIFrameElement[] {
  const frames = [...(page?.querySelectorAll('iframe') ?? [])];
  return frames.flatMap((frame) => [frame, ...framesIn(frame.contentDocument)]);
}

const withoutHash = (url = ''): string => url.split('#')[0]!;

function shows(frame: HTMLIFrameElement, url: string): boolean {
  return withoutHash(frame.contentDocument?.URL) === withoutHash(url);
}

function claimOfNavigation(url: string, referrer: string): Claim {
  const awaitsIt = (frame: HTMLIFrameElement): boolean =>
    withoutHash(frame.src) === withoutHash(url) && !shows(frame, url);
  if (framesIn(document).some(awaitsIt)) return CLAIMS.hasOneLikeIt;
  return referrer === withoutHash(location.href) ? CLAIMS.possible : CLAIMS.none;
}

export function claimOf({ clientId, clientUrl, referrer, navigatesTo }: ClaimQuestion): Claim {
  if (startedClients.has(clientId)) return CLAIMS.startedIt;
  if (navigatesTo) return claimOfNavigation(navigatesTo, referrer);
  // A worker's requests name its script as their referrer, unless that is a blob.
  const sender = clientUrl ?? referrer;
  if (!sender) return unseenWorkers.size > 0 ? CLAIMS.possible : CLAIMS.none;
  const hasIt =
    unseenWorkers.has(sender) || framesIn(document).some((frame) => shows(frame, sender));
  return hasIt ? CLAIMS.hasOneLikeIt : CLAIMS.none;
}
