import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';

const RETRY_MS = 500;

/** Keeps the songs of one band up to date over a WebSocket. */
export default class LiveService extends Service {
  @service store;

  @tracked isOpen = false;

  #socket;
  #retry;

  follow(band) {
    this.stop();
    const origin = location.origin.replace('http', 'ws');
    const socket = new WebSocket(`${origin}/api/bands/${band.id}/live`);
    socket.onopen = () => (this.isOpen = true);
    socket.onmessage = ({ data }) => this.store.pushPayload(JSON.parse(data));
    socket.onclose = () => {
      this.isOpen = false;
      this.#retry = setTimeout(() => this.follow(band), RETRY_MS);
    };
    this.#socket = socket;
  }

  askCrowd = () => this.#socket.send('rate');

  stop() {
    clearTimeout(this.#retry);
    if (!this.#socket) return;
    this.#socket.onclose = null;
    this.#socket.close();
    this.#socket = undefined;
    this.isOpen = false;
  }

  willDestroy() {
    super.willDestroy();
    this.stop();
  }
}
