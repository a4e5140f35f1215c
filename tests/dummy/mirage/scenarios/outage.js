import defaultScenario from './default';

// The list fails once, so that "Try again" has something to recover from.
export default function (server) {
  defaultScenario(server);
  server.fail('GET', '/bands', { status: 503, times: 1 });
}
