import Pretender from 'pretender';
import type { PretenderServer } from './pretender-shim';
import type { PretenderXhrClass } from './xhr-base';

export interface PretenderOptions {
  trackRequests?: boolean;
  /** The app's own Pretender, which is running. */
  pretender?: PretenderServer;
}

/** A Pretender and its XHR class, with the globals as they were before it started. */
export function takePretender({ pretender: given, trackRequests }: PretenderOptions): {
  pretender: PretenderServer;
  FakeRequest: PretenderXhrClass;
} {
  // Pretender cannot start without an XHR class to replace.
  const lacksXhr = !self.XMLHttpRequest;
  if (lacksXhr) Reflect.set(self, 'XMLHttpRequest', class {});

  const settings = { trackRequests: Boolean(trackRequests) };
  const pretender = given || (new Pretender(settings as never) as unknown as PretenderServer);
  const FakeRequest = self.XMLHttpRequest as unknown as PretenderXhrClass;
  pretender.shutdown();

  if (lacksXhr) Reflect.deleteProperty(self, 'XMLHttpRequest');
  return { pretender, FakeRequest };
}
