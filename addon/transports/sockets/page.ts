import { GlobalClass } from './global-class';
import { MockEventSource, SOURCE_STATES } from './mock-event-source';
import { MockSocket, SOCKET_STATES } from './mock-socket';

export const pageSockets = new GlobalClass({
  name: 'WebSocket',
  states: SOCKET_STATES,
  events: ['open', 'message', 'error', 'close'],
  methods: ['send', 'close'],
  readOnly: ['url', 'readyState', 'protocol', 'extensions', 'bufferedAmount'],
  writable: ['binaryType'],
  Mock: MockSocket,
  isRouted: (hub, url) => hub.socketChannelAt(url) !== undefined,
  // A socket does not say which subprotocols it offered, so it is taken to speak the route's.
  argumentsOf: ({ url }, hub) => [url, hub.socketChannelAt(url)!._protocols],
});

export const pageEventSources = new GlobalClass({
  name: 'EventSource',
  states: SOURCE_STATES,
  events: ['open', 'message', 'error'],
  methods: ['close'],
  readOnly: ['url', 'readyState', 'withCredentials'],
  writable: [],
  Mock: MockEventSource,
  isRouted: (hub, url) => hub.hasStreamAt(url),
  argumentsOf: (source) => [source.url, source],
});

pageSockets.wrapEarly();
pageEventSources.wrapEarly();
