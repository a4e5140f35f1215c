// The parts of a service worker's globals that our script uses. TypeScript's own types for them
// cannot be loaded beside the DOM's.

export interface WorkerClient {
  id: string;
  url: string;
  frameType: 'top-level' | 'nested' | 'auxiliary' | 'none';
  postMessage(message: unknown, transfer: Transferable[]): void;
}

export interface FetchEvent {
  request: Request & { isReloadNavigation?: boolean; isHistoryNavigation?: boolean };
  clientId: string;
  resultingClientId: string;
  respondWith(response: Response | Promise<Response>): void;
}

interface WorkerEvents {
  install: unknown;
  fetch: FetchEvent;
  message: Omit<MessageEvent, 'source'> & {
    source: WorkerClient;
    waitUntil(work: Promise<unknown>): void;
  };
}

export interface WorkerScope {
  clients: {
    claim(): Promise<void>;
    get(id: string): Promise<WorkerClient | undefined>;
    matchAll(): Promise<WorkerClient[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof WorkerEvents>(
    type: Type,
    listener: (event: WorkerEvents[Type]) => void,
  ): void;
}
