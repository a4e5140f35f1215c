// Chromium hides Last-Event-ID from Playwright. So the page's EventSource is disconnected, and one
// in Node connects and resumes in its place, and hands its events over.

import type { Hub } from '../../../addon/sockets/hub';
import { MockEventSource } from '../../../addon/transports/sockets/mock-event-source';
import { placeOf } from '../page/answer';
import { routedRequest } from '../page/routed-request';
import type { PageRoute } from '../page/types';
import { KEY, takeSource, type SourceUpdate, type TakenSource } from './page-script';

/** Playwright's reference to a value in the page. */
interface Handle<Value> {
  evaluate<Result, Given>(
    script: (value: Value, given: Given) => Result,
    given?: Given,
  ): Promise<Result>;
}

interface Frame {
  evaluateHandle<Value, Given>(
    script: (given: Given) => Value,
    given: Given,
  ): Promise<Handle<Value>>;
}

class RelayedSource extends MockEventSource {
  declare show: (update: SourceUpdate) => void;

  protected override fire(type: string, _className?: string, message?: object): void {
    this.show({ readyState: this.readyState, type, message: message as SourceUpdate['message'] });
  }
}

function relay(source: RelayedSource, taken: Handle<TakenSource>): void {
  // What runs in the page fails when the page navigates or closes.
  const close = (): void => source.close();
  source.show = (update) => {
    taken.evaluate((shown, given) => shown.show(given), update).catch(close);
  };
  taken.evaluate(({ closed }) => closed).then(close, close);
}

/** Serves an EventSource of a stream's route, and passes any other request on. */
export async function serveEventSource(hub: Hub, route: PageRoute): Promise<void> {
  const sent = route.request();
  if (sent.resourceType() !== 'eventsource' || sent.serviceWorker()) return route.fallback();
  const paused = routedRequest(route);
  const { url, home } = placeOf(paused);
  if (!hub.hasStreamAt(url, home)) return route.fallback();

  const headers = Object.fromEntries(await paused.readHeaders());
  const frame = sent.frame() as unknown as Frame;
  const taken = await frame.evaluateHandle(takeSource, [KEY, paused.url]);
  if (!(await taken.evaluate((source) => source !== undefined))) return route.fallback();
  relay(
    new RelayedSource(new EventTarget(), hub, [url], { home, headers }),
    taken as Handle<TakenSource>,
  );
  await route.abort();
}
