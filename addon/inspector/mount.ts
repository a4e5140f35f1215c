import type { Server } from '../server/server';

/** Puts the inspector on the page, and returns the function that removes it. */
export function mountInspector(server: Server): () => void {
  if (typeof document === 'undefined') return () => {};
  const host = document.createElement('morgana-inspector');
  host.attachShadow({ mode: 'open' });
  (document.body ?? document.documentElement).append(host);
  const unmount = (): void => host.remove();
  server.on('shutdown', unmount);
  return unmount;
}
