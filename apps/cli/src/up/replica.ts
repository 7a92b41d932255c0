import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { ServiceName } from '#libs/contracts';
import { pause } from '#libs/event-store';
import { productRoot } from '#libs/policy';
import { SERVICE_PROCESS } from '#libs/service-runtime';
import { type Ground, logFileOf } from './platform';

const RESTART_AFTER_MS = 500;
const STOP_WITHIN_MS = 12_000;
const START_WITHIN_MS = 120_000;

const hasEnded = (child: ChildProcess) => child.exitCode !== null || child.signalCode !== null;

/** One process of a service. If it dies it is started again, as an orchestrator would. */
export class Replica {
  readonly url: string;
  private child?: ChildProcess;
  private hasBeenReady = false;

  constructor(
    readonly service: ServiceName,
    readonly port: number,
    private readonly ground: Pick<Ground, 'installation' | 'stopping'>,
  ) {
    this.url = `http://127.0.0.1:${port}`;
  }

  start(settings: NodeJS.ProcessEnv, isUp: () => boolean, onSpawned: (pid: number) => void): void {
    const { service } = this;
    const { installation, stopping } = this.ground;
    const main = join(productRoot(), 'dist/services', service, 'src/main.js');
    const env = {
      ...SERVICE_PROCESS,
      ...settings,
      // The user's own come last, and so prevail.
      NODE_OPTIONS: `${SERVICE_PROCESS.NODE_OPTIONS} ${settings.NODE_OPTIONS ?? ''}`,
      // The launcher's cache would save a tenth of a second, and hold 10 MB for good.
      NODE_COMPILE_CACHE: undefined,
      SIGNAL1_HOST: '127.0.0.1',
      SIGNAL1_PORT: String(this.port),
    };
    const file = logFileOf(installation, service, isUp);
    const spawn = () => {
      if (stopping.aborted) return;
      // Detached, so that a terminal's Ctrl-C leaves the order of stopping to this process.
      const child = (this.child = fork(main, { env, silent: true, detached: true }));
      for (const input of [child.stdout, child.stderr]) {
        if (input) createInterface({ input }).on('line', (line) => file.write(line));
      }
      const startAgain = (why: string | number) => {
        if (stopping.aborted || !this.hasBeenReady) return;
        console.error(`${service} ended (${why}); starting it again`);
        setTimeout(spawn, RESTART_AFTER_MS);
      };
      child.once('exit', (code, signal) => startAgain(signal ?? code ?? ''));
      // Were this process to end of a full disk or process table, every service would end with it.
      child.on('error', ({ message }) => {
        if (child.pid === undefined) startAgain(message);
      });
      try {
        if (child.pid !== undefined) onSpawned(child.pid);
      } catch (error) {
        console.error(`${service}'s process id cannot be recorded: ${(error as Error).message}`);
      }
    };
    spawn();
  }

  async untilReady(): Promise<void> {
    const { installation, stopping } = this.ground;
    const until = Date.now() + START_WITHIN_MS;
    const isReady = () =>
      fetch(`${this.url}/health/ready`).then(
        ({ ok }) => ok,
        () => false,
      );
    while (!(await isReady())) {
      stopping.throwIfAborted();
      if (!this.child || hasEnded(this.child) || Date.now() > until) {
        const log = installation.path('logs', `${this.service}.log`);
        throw new Error(`${this.service} did not start; see ${log}`);
      }
      await pause(100, stopping);
    }
    this.hasBeenReady = true;
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (!child || hasEnded(child)) return;
    const force = setTimeout(() => child.kill('SIGKILL'), STOP_WITHIN_MS);
    child.kill('SIGTERM');
    // One that is frozen would not hear it.
    child.kill('SIGCONT');
    await once(child, 'exit');
    clearTimeout(force);
  }
}
