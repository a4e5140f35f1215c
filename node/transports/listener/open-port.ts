import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { fail, MorganaError } from '../../../addon/support/errors';
import { serveUpgrades } from '../sockets/serve-upgrades';
import { endOfRound } from './end-of-round';
import { createGuard, urlHost } from './guards';
import { serveRequest, type Front } from './serve-request';
import type { Listener, ListenOptions } from './types';

function explain(error: NodeJS.ErrnoException, host: string, port: number): MorganaError {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} on ${host} is already in use. Stop what is using it, or choose another port.`,
    EACCES: `This user may not open port ${port}. Choose a port of 1024 or more.`,
    EADDRNOTAVAIL: `${host} is not an address of this machine. Choose another host.`,
  };
  const message =
    reasons[error.code!] ?? `Cannot listen on ${host}, port ${port}: ${error.message}`;
  const code = error.code === 'EADDRINUSE' ? 'port-in-use' : 'cannot-listen';
  return new MorganaError(code, message, { cause: error });
}

/** Serves whichever pipeline is `current`. `onRequest` sees every request, refused ones too. */
export async function openPort(
  current: () => Pipeline,
  options: ListenOptions,
  onRequest?: (incoming: IncomingMessage, outgoing: ServerResponse) => void,
  front?: Front,
): Promise<Listener> {
  const { port = 0, host = '127.0.0.1' } = options;
  // Node takes a text that is no number as the path of a socket, and no host as every interface.
  if (!/^\d+$/.test(String(port)) || port > 65535) {
    fail('bad-option', `The port must be a whole number from 0 to 65535, not "${port}".`);
  }
  if (!host || typeof host !== 'string') {
    fail('bad-option', 'The host must be a name or an address, such as 127.0.0.1.');
  }

  const guard = createGuard(host, options);
  const serve = (incoming: IncomingMessage, outgoing: ServerResponse): void => {
    onRequest?.(incoming, outgoing);
    serveRequest(current, guard, incoming, outgoing, front).catch((error) =>
      outgoing.destroy(error),
    );
  };
  const http = createServer(serve).on('checkContinue', serve);
  const closeSockets = serveUpgrades(http, current, guard);
  await once(http.listen(Number(port), host.replace(/^\[|]$/g, '')), 'listening').catch((error) => {
    throw explain(error, host, port);
  });

  const bound = (http.address() as AddressInfo).port;
  const isEveryInterface = /^(0\.0\.0\.0|\[?::]?)$/.test(host);
  let closed: Promise<void> | undefined;
  return {
    url: `http://${isEveryInterface ? '127.0.0.1' : urlHost(host)}:${bound}`,
    port: bound,
    close() {
      closed ??= new Promise((resolve) => {
        http.close(() => resolve());
        // The replies that are ready go out at the end of this round, so one more is waited for.
        void endOfRound()
          .then(endOfRound)
          .then(() => http.closeAllConnections());
        closeSockets();
      });
      return closed;
    },
  };
}
