import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Process ids are reused, so a process is known by its id and the moment it started. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly started: string;
}

/** Nothing, if the process is gone or is only a zombie waiting to be reaped. */
export function identify(pid: number): ProcessIdentity | undefined {
  const started = process.platform === 'linux' ? startFromProc(pid) : startFromPs(pid);
  return started === undefined ? undefined : { pid, started };
}

export function isRunning({ pid, started }: ProcessIdentity): boolean {
  const now = identify(pid);
  return now !== undefined && now.started === started;
}

function startFromProc(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    // The command name may hold spaces; the state and the numbers follow its last bracket.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [state, threads, ticksSinceBoot] = [fields[0], fields[17], fields[19]];
    // A JVM shows as a zombie while its other threads still hold its files and ports.
    if (state === 'Z' && Number(threads) <= 1) return undefined;
    return `${bootId()}:${String(ticksSinceBoot)}`;
  } catch {
    return undefined;
  }
}

function bootId(): string {
  try {
    return readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
  } catch {
    return 'unknown-boot';
  }
}

function startFromPs(pid: number): string | undefined {
  const { status, stdout } = spawnSync('ps', ['-o', 'state=,lstart=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { PATH: '/bin:/usr/bin', LC_ALL: 'C', TZ: 'UTC' },
  });
  if (status !== 0) return undefined;
  const [state, ...started] = stdout.trim().split(/\s+/);
  return state?.startsWith('Z') ? undefined : started.join(' ');
}
