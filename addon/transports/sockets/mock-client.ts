import { nextTask } from '../../routing/next-task';
import type { Hub } from '../../sockets/hub';
import { eventClasses } from '../events';

type Handler = (event: Event) => unknown;

/** The events that come from a mock, unlike those of a real connection that it has taken over. */
export const mockEvents = new WeakSet<Event>();

/** The platform's own where it has them. A target takes only its own kind of event. */
export function baseClasses(): Pick<typeof globalThis, 'EventTarget' | 'Event'> {
  const { EventTarget, Event } = globalThis as Partial<typeof globalThis>;
  return EventTarget && Event ? { EventTarget, Event } : eventClasses();
}

function createEvent(className: string, type: string, details: object): Event {
  const { Event } = baseClasses();
  const Special = Reflect.get(globalThis, className) as typeof Event | undefined;
  // Node lacks CloseEvent, and under jsdom MessageEvent may be Node's.
  const isUsable = Special && Special.prototype instanceof Event;
  return isUsable ? new Special(type, details) : Object.assign(new Event(type), details);
}

/** What the page's mocked WebSocket and EventSource share. The app holds `target`, not this. */
export abstract class MockClient {
  declare readonly url: string;
  declare protected target: EventTarget;
  declare protected hub: Hub;
  readyState = 0;
  private handlers = new Map<string, Handler>();
  private steps: (() => unknown)[] = [];

  constructor(target: EventTarget, hub: Hub, url: string) {
    this.target = target;
    this.hub = hub;
    this.url = url;
  }

  /** Reads `onmessage` and its like. */
  handlerOf(type: string): Handler | null {
    return this.handlers.get(type) ?? null;
  }

  setHandler(type: string, handler: unknown): void {
    const { addEventListener, removeEventListener } = baseClasses().EventTarget.prototype;
    if (typeof handler === 'function') {
      // A handler that replaces another keeps its place among the listeners.
      this.handlers.set(type, handler as Handler);
      addEventListener.call(this.target, type, this.callHandler);
    } else {
      this.handlers.delete(type);
      removeEventListener.call(this.target, type, this.callHandler);
    }
  }

  protected fire(type: string, className = 'Event', details: object = {}): void {
    const event = createEvent(className, type, details);
    mockEvents.add(event);
    baseClasses().EventTarget.prototype.dispatchEvent.call(this.target, event);
  }

  /**
   * Runs a step in a task of its own, after all earlier ones. Until then it counts as a request in
   * flight, so that a test which waits for those also waits for this.
   */
  protected later(step: () => unknown): void {
    this.steps.push(step);
    if (this.steps.length === 1) this.hub.pipeline.countWhile(this.runSteps());
  }

  private async runSteps(): Promise<void> {
    const { steps } = this;
    while (steps.length > 0) {
      await new Promise<void>(nextTask);
      try {
        await steps[0]!();
      } catch (error) {
        console.error('Morgana: The connection to %s failed:', this.url, error);
      }
      steps.shift();
    }
  }

  private callHandler = (event: Event): unknown =>
    this.handlers.get(event.type)?.call(this.target, event);
}
