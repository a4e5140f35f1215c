import type { IncomingMessage, ServerResponse } from 'node:http';

let unwritten = '';

export function flushLog(): void {
  if (unwritten) process.stdout.write(unwritten);
  unwritten = '';
}

/** Prints a line for the request when it is over. */
export function logRequest({ method, url = '' }: IncomingMessage, outgoing: ServerResponse): void {
  const start = performance.now();
  outgoing.once('close', () => {
    const outcome = outgoing.headersSent ? outgoing.statusCode : 'no response';
    // The URL is the client's text, and must not steer the terminal.
    const path = url.replace(/[^!-~]/g, encodeURIComponent);
    // Writing to a terminal blocks, so the lines of one turn of the event loop go out together.
    if (!unwritten) setImmediate(flushLog);
    unwritten += `${method} ${path} ${outcome} ${Math.round(performance.now() - start)} ms\n`;
  });
}
