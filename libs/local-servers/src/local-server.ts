export const LOOPBACK = '127.0.0.1';

export interface LocalServer {
  readonly url: string;
  /** Absent for a server in a container. */
  readonly pid?: number;
  /** Resolves when the server ends, whatever the reason. Never rejects. */
  readonly exited: Promise<void>;
  /** Resolves once the server is gone. Safe to call more than once. */
  stop(): Promise<void>;
}

export interface ServerOptions {
  /** Each kind of server keeps to a subfolder of its own, so all of them may share one. */
  readonly dataDir: string;
  /** Use a container if a Docker engine answers. `SIGNAL1_NATIVE=1` overrides this. */
  readonly containers?: boolean;
  /** With the same folder and port, a restarted server has the same URL. Default: a free port. */
  readonly port?: number;
  /** Calls off a start that is still waiting for the server to answer. */
  readonly signal?: AbortSignal;
}
