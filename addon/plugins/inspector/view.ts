import type { RecordedRequest } from '../../routing/types';
import type { OpenServer, PluginHost } from '../../server/plugin-host';
import type { Question } from './question';
import type { Steering } from './steering';
import type { Deletion } from './undo-delete';

/** One tab of the panel, or a part of one. */
export interface View {
  element: HTMLElement;
  /** Shows the server's present state. Called at most once a frame, and only while visible. */
  refresh(): void;
}

/** What the inspector knows of a server, whether the panel is open or not. */
export interface Session {
  host: PluginHost;
  server: OpenServer;
  steering: Steering;
  /** The deletes that can be undone, oldest first. */
  deletions: Deletion[];
  /** Whether no route matched the request, even if it was then let through. */
  isUnhandled(request: RecordedRequest): boolean;
}

/** What the panel gives each of its views. */
export interface Context extends Session {
  /** Puts a message in the status line. */
  tell(message: string, options?: { isError: boolean }): void;
  /** Runs `work`, and tells what it returns or why it failed. */
  attempt(work: () => string): void;
  /** Holds up the panel until the user has answered. */
  ask(question: Question): void;
}
