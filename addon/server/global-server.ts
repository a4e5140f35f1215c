/** Makes `server` a global of `scope` until it shuts down. Tests and handlers use it by that name. */
export function exposeGlobally(
  server: { on(event: 'shutdown', listener: () => void): unknown },
  scope: object,
): void {
  const globals = scope as { server?: unknown };
  globals.server = server;
  server.on('shutdown', () => {
    // Reflect, because a `var server` of the page cannot be deleted.
    if (globals.server !== server) return;
    if (!Reflect.deleteProperty(globals, 'server')) globals.server = undefined;
  });
}
