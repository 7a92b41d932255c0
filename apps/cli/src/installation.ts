import { createHmac, randomBytes } from 'node:crypto';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { type Origin, signToken } from '#libs/api-client';
import { type Actor, type ServiceName, WHOLE_REGION } from '#libs/contracts';
import { InputError } from '#libs/input';
import { defaultDataFolder } from './whereabouts';

export interface RunningProcess {
  pid: number;
  url: string;
}

export type ServerName = 'postgres' | 'kafka' | 'redis';

/** What `up` is running, for the other commands and for anyone who needs a process id. */
export interface RunFile {
  pid: number;
  url: string;
  /** Each service's metrics are under this, by its name. */
  metrics?: string;
  /** In a cluster, each service's first replica. */
  services: Partial<Record<ServiceName, RunningProcess>>;
  replicas?: Partial<Record<ServiceName, RunningProcess[]>>;
  /** Each as it was last started. A URL has no password, and a container no process id. */
  servers?: Partial<Record<ServerName, { pid?: number; url: string }>>;
}

export const ADMINISTRATOR: Actor = {
  id: 'local-administrator',
  name: 'Local administrator',
  role: 'administrator',
  jurisdiction: WHOLE_REGION,
};

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A data folder: the databases, the logs, and the secret that tokens and passwords derive from. */
export class Installation {
  readonly folder: string;

  constructor(folder: string = defaultDataFolder()) {
    this.folder = resolve(folder);
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  create(): void {
    mkdirSync(this.path('logs'), { recursive: true, mode: 0o700 });
    if (existsSync(this.path('secret'))) return;
    // Linked into place, so that the secret is never seen half written, nor replaced.
    const draft = this.path(`secret.${process.pid}`);
    writeFileSync(draft, randomBytes(32).toString('hex'), { mode: 0o600, flush: true });
    try {
      linkSync(draft, this.path('secret'));
    } finally {
      rmSync(draft);
    }
  }

  secretFor(purpose: string): string {
    if (!existsSync(this.path('secret'))) {
      const message =
        'holds no installation; start one with `signal1 up`, or name another with --data';
      throw new InputError([{ file: this.folder, message }]);
    }
    return createHmac('sha256', readFileSync(this.path('secret')))
      .update(purpose)
      .digest('hex');
  }

  passwordOf(databaseRole: string): string {
    return this.secretFor(`role ${databaseRole}`);
  }

  token(who: Actor, seconds: number, from?: Origin): Promise<string> {
    return signToken(this.secretFor('tokens'), who, seconds, from);
  }

  running(): RunFile | undefined {
    if (!existsSync(this.path('run.json'))) return undefined;
    const run = JSON.parse(readFileSync(this.path('run.json'), 'utf8')) as RunFile;
    return isAlive(run.pid) ? run : undefined;
  }

  recordRun(run: RunFile | undefined): void {
    if (!run) {
      rmSync(this.path('run.json'), { force: true });
      return;
    }
    writeFileSync(this.path('run.json.new'), JSON.stringify(run, null, 2));
    renameSync(this.path('run.json.new'), this.path('run.json'));
  }
}
