// XHR needs event classes, which React Native and plain Node lack in part and a page may hide.

type Listener = (event: PlainEvent) => void;

class PlainEvent {
  declare type: string;
  target: unknown = null;
  currentTarget: unknown = null;

  constructor(type: string, init?: ProgressEventInit) {
    const { lengthComputable, loaded, total } = init ?? {};
    Object.assign(this, { type, lengthComputable, loaded, total });
  }

  preventDefault(): void {}

  stopPropagation(): void {}
}

class PlainEventTarget {
  declare _listeners: Record<string, Listener[]>;

  constructor() {
    this._listeners = Object.create(null) as Record<string, Listener[]>;
  }

  addEventListener(type: string, listener: Listener): void {
    const known = this._listeners[type] ?? [];
    if (!known.includes(listener)) this._listeners[type] = [...known, listener];
  }

  removeEventListener(type: string, listener: Listener): void {
    this._listeners[type] = (this._listeners[type] ?? []).filter((other) => other !== listener);
  }

  dispatchEvent(event: PlainEvent): boolean {
    event.target = this;
    event.currentTarget = this;
    for (const listener of this._listeners[event.type] ?? []) listener.call(this, event);
    return true;
  }
}

export type EventClasses = Pick<typeof globalThis, 'EventTarget' | 'Event' | 'ProgressEvent'>;

const PLAIN = { EventTarget: PlainEventTarget, Event: PlainEvent, ProgressEvent: PlainEvent };

/** The platform's classes if it has all three, since a target takes only its own kind of event. */
export function eventClasses(): EventClasses {
  const { EventTarget, Event, ProgressEvent } = globalThis;
  const own = { EventTarget, Event, ProgressEvent };
  return Object.values(own).every(Boolean) ? own : (PLAIN as unknown as EventClasses);
}

export function domException(name: string, message: string): Error {
  const { DOMException } = globalThis;
  return typeof DOMException === 'function'
    ? new DOMException(message, name)
    : Object.assign(new Error(message), { name });
}

export const abortError = (): Error => domException('AbortError', 'The request was aborted.');
