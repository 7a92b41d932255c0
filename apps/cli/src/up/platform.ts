import { createWriteStream } from 'node:fs';
import type { ServiceName } from '#libs/contracts';
import type { DatabaseUrls } from '#libs/postgres-store';
import type { Scrape } from '#libs/service-runtime';
import type { AccessSettings } from '#libs/service-runtime';
import type { Installation, RunFile, ServerName } from '../installation';
import type { Gateway } from './gateway';

type Watched = ServiceName | 'canary';

/** What either way of running the services is given. */
export interface Ground {
  installation: Installation;
  gateway: Gateway;
  /** The variables that say where requests and pages may be sent, and how. */
  outbound: NodeJS.ProcessEnv;
  access: AccessSettings;
  databaseOf: (service: ServiceName) => Promise<DatabaseUrls>;
  /** Registers something to stop. Things stop in the reverse of the order they were registered. */
  onStop: (stop: () => unknown) => void;
  onProcesses: (processes: Pick<RunFile, 'services' | 'replicas'>) => void;
  /** Starts a server, and keeps it running. Gives its URL. */
  serve: (name: ServerName) => Promise<string>;
  /** Given when metrics are asked for. */
  serveMetricsOf?: (name: Watched | `${ServiceName}/${number}`, scrape: Scrape) => void;
  stopping: AbortSignal;
}

const ERROR_LEVEL = 50;
const SAME_CAUSE_MS = 10_000;

export function errorIn(line: string): string | undefined {
  try {
    const entry = JSON.parse(line) as {
      level: number;
      msg: string;
      job?: string;
      err?: { message?: string };
    };
    const words = [entry.job, entry.msg, entry.err?.message].filter(Boolean).join(': ');
    return entry.level >= ERROR_LEVEL ? words : undefined;
  } catch {
    return line.trim() || undefined;
  }
}

/** A service's log file. Errors go to the terminal as well, once the platform is up. */
export function logFileOf(installation: Installation, service: Watched, isUp: () => boolean) {
  const file = createWriteStream(installation.path('logs', `${service}.log`), { flags: 'a' });
  file.on('error', (error) => console.error(`${service}: cannot write its log: ${error.message}`));
  let last = { cause: '', at: 0 };
  return {
    write(line: string): void {
      file.write(`${line.trimEnd()}\n`);
      const error = isUp() && errorIn(line);
      if (!error) return;
      // One outage fails every job at once, which would bury the line that says what to do.
      const cause = error.split(': ').at(-1) ?? error;
      if (cause === last.cause && Date.now() - last.at < SAME_CAUSE_MS) return;
      last = { cause, at: Date.now() };
      console.error(`${service}: ${error}`);
    },
  };
}
