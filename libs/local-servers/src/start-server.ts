import { mkdir, rename } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LocalServer, ServerOptions } from './local-server';
import { claim } from './process/claim';
import { failureWithLog } from './process/log-tail';
import { endLeftover, type Home, type Running } from './process/supervised';
import type { StopSignal } from './process/watchdog';

const START_TIMEOUT_MS = 120_000;
const POLL_MS = 50;

export interface Launched {
  readonly url: string;
  readonly running: Running;
  /** Resolves only if this very server answers a real request. */
  probe(): Promise<void>;
}

export interface ServerKind {
  readonly name: string;
  readonly stopSignal: StopSignal;
  /** `formerPid` last ran in this folder, and is known to use it no longer. */
  launch(home: Home, formerPid: number | undefined): Promise<Launched>;
}

/** What every server goes through: claim its folder, clear it of leftovers, launch, await. */
export async function startServer(options: ServerOptions, kind: ServerKind): Promise<LocalServer> {
  const folder = kind.name.toLowerCase();
  const path = resolve(options.dataDir, folder);
  const logFile = join(path, `${folder}.log`);
  const home: Home = { name: kind.name, stopSignal: kind.stopSignal, path, logFile };
  await mkdir(path, { recursive: true, mode: 0o700 });
  const release = await claim(path);
  try {
    const formerPid = await endLeftover(home);
    await rotate(logFile);
    const launched = await kind.launch(home, formerPid);
    await untilReady(home, launched, options.signal);
    // The folder may have been deleted under us, and `exited` must resolve regardless.
    const exited = launched.running.ended.then(release).catch(() => undefined);
    let stopping: Promise<void> | undefined;
    const stop = () => (stopping ??= launched.running.stop().then(() => exited));
    return { url: launched.url, pid: launched.running.pid, exited, stop };
  } catch (error) {
    await release();
    throw error;
  }
}

/** One log per run, so that the tail in an error is about this run. The one before is kept. */
async function rotate(logFile: string): Promise<void> {
  if (existsSync(logFile)) await rename(logFile, `${logFile}.1`);
}

async function untilReady(home: Home, launched: Launched, signal?: AbortSignal): Promise<void> {
  const deadline = Date.now() + START_TIMEOUT_MS;
  const death = launched.running.ended.then((how) => ({ died: how }));
  for (;;) {
    const attempt = launched.probe().then(
      () => 'ready' as const,
      (error: unknown) => ({ refused: String(error) }),
    );
    const outcome = await Promise.race([death, attempt]);
    if (outcome === 'ready') return;
    if ('died' in outcome) {
      throw await failureWithLog(`${home.name} ended at start-up (${outcome.died})`, home.logFile);
    }
    if (signal?.aborted) {
      await launched.running.stop();
      signal.throwIfAborted();
    }
    if (Date.now() > deadline) {
      await launched.running.stop();
      const problem = `${home.name} did not answer in ${START_TIMEOUT_MS / 1000} s`;
      throw await failureWithLog(`${problem} (${outcome.refused})`, home.logFile);
    }
    await sleep(POLL_MS);
  }
}
