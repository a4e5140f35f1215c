import type { RecordedRequest } from '../routing/types';
import type { Server } from '../server/server';

/** One tab of the panel. */
export interface View {
  element: HTMLElement;
  /** Shows the server's present state. Called at most once a frame, and only while visible. */
  refresh(): void;
}

/** What the panel gives each of its views. */
export interface Context {
  server: Server;
  /** Whether no route matched the request, even if it was then let through. */
  isUnhandled(request: RecordedRequest): boolean;
  /** Puts a message in the status line. */
  tell(message: string, options?: { isError: boolean }): void;
  /** Runs `work`, and tells what it returns or why it failed. */
  attempt(work: () => string): void;
}
