import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { failureWithLog } from './log-tail';
import { readRecord, stillRuns, writeRecord } from './records';
import { STOP_GRACE_SECONDS, watch, type StopSignal } from './watchdog';

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly uid?: number;
  readonly gid?: number;
}

/** A server's claimed folder. One process at a time runs in it. */
export interface Home {
  readonly name: string;
  readonly path: string;
  readonly logFile: string;
  /** The signal that asks this kind of server for a prompt, orderly shutdown. */
  readonly stopSignal: StopSignal;
}

export interface Running {
  readonly pid?: number;
  /** Resolves with how it ended, in words. */
  readonly ended: Promise<string>;
  stop(): Promise<void>;
}

const SUCCESS = 'exit code 0';
const recordFile = (home: Home) => join(home.path, 'process.json');

/** Starts a process that outlives neither `stop()` nor this process. */
export function supervise(home: Home, { file, args, ...options }: Command): Running {
  const log = openSync(home.logFile, 'a', 0o600);
  let child;
  try {
    // A session of its own keeps the terminal's Ctrl-C away: our caller decides what stops when.
    child = spawn(file, args, {
      cwd: home.path,
      ...options,
      detached: true,
      stdio: ['ignore', log, log],
    });
  } finally {
    closeSync(log);
  }
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('exit', (code, signal) => resolve(signal ?? `exit code ${String(code)}`));
  });
  if (child.pid !== undefined) {
    child.on('exit', watch(child.pid, home.stopSignal));
    writeRecord(recordFile(home), child.pid);
  }
  const stop = async () => {
    child.kill(home.stopSignal);
    // One that is frozen would not hear it.
    child.kill('SIGCONT');
    const deadline = setTimeout(() => child.kill('SIGKILL'), STOP_GRACE_SECONDS * 1000);
    await ended;
    clearTimeout(deadline);
  };
  return { pid: child.pid, ended, stop };
}

/** Runs a set-up step under the same supervision as a server. */
export async function runStep(home: Home, step: string, command: Command): Promise<void> {
  const outcome = await supervise(home, command).ended;
  if (outcome !== SUCCESS) throw await failureWithLog(`${step} failed (${outcome})`, home.logFile);
}

/**
 * Ends what a killed owner left running in a folder that is now ours. Returns the id of the last
 * process started there, which from now on is known not to be using the folder.
 */
export async function endLeftover(home: Home): Promise<number | undefined> {
  const file = recordFile(home);
  const record = await readRecord(file);
  if (!record) return undefined;
  for (const signal of [home.stopSignal, 'SIGKILL']) {
    if (stillRuns(record, file)) signalIfThere(record.pid, signal);
    const deadline = Date.now() + STOP_GRACE_SECONDS * 1000;
    while (stillRuns(record, file) && Date.now() < deadline) await sleep(25);
  }
  if (!stillRuns(record, file)) return record.pid;
  throw new Error(`An earlier ${home.name}, process ${record.pid}, will not leave ${home.path}`);
}

function signalIfThere(pid: number, signal: string): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
