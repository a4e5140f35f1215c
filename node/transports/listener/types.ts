export interface ListenOptions {
  /** A free one unless given. */
  port?: number;
  /** 127.0.0.1 unless given, so that only this machine can connect. */
  host?: string;
  /** Origins besides loopback ones whose pages may call the server. `'*'` allows all. */
  cors?: string | string[];
  /** Host names besides the listener's own by which clients may call it. */
  allowedHosts?: string | string[];
}

export interface Listener {
  /** Such as `http://127.0.0.1:3000`. */
  url: string;
  port: number;
  /** Frees the port and drops open connections. The server goes on. */
  close(): Promise<void>;
}
