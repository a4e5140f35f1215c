import type { EventClasses } from './events';
import { DONE, OPENED, type PretenderXhr } from './xhr-base';
import { wantsText } from './xhr-response';

/** Moves an XHR between its states, and tells its listeners. */
export class XhrStates {
  declare readonly xhr: PretenderXhr;
  declare readonly events: EventClasses;

  constructor(xhr: PretenderXhr, events: EventClasses) {
    this.xhr = xhr;
    this.events = events;
  }

  forgetResponse(): void {
    const { xhr } = this;
    xhr.status = 0;
    xhr.statusText = '';
    xhr.responseURL = '';
    xhr.responseText = '';
    xhr.response = wantsText(xhr) ? '' : null;
    xhr.responseXML = null;
    xhr.responseHeaders = undefined;
  }

  enter(state: number): void {
    const { xhr, events } = this;
    xhr.readyState = state;
    // A synchronous request reports only its start and its end.
    const isReported = xhr.async || state === OPENED || state === DONE;
    if (isReported) xhr.dispatchEvent(new events.Event('readystatechange'));
  }

  /** `target` is the XHR or its upload. A `total` of 0 is unknown. */
  fire(target: EventTarget, type: string, loaded = 0, total = loaded): void {
    const init = { lengthComputable: total > 0, loaded, total };
    target.dispatchEvent(new this.events.ProgressEvent(type, init));
  }
}
