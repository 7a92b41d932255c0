import { spawn } from 'node:child_process';

export type StopSignal = 'SIGINT' | 'SIGTERM';

/** How long a server may take over an orderly shutdown before it is killed. */
export const STOP_GRACE_SECONDS = 20;

// Nothing is ever written to the pipe: `read` returns when the kernel closes our end of it.
const SCRIPT = `
read -r _
kill -s "$2" "$1" || exit
waited=0
while sleep 1 && kill -0 "$1"; do
  waited=$((waited + 1))
  if [ "$waited" -ge "$3" ]; then kill -s KILL "$1"; exit; fi
done`;

/**
 * Ends a process if this one goes first, even by SIGKILL. Returns the way to call the watch off,
 * which must be done as soon as the process has ended, before its id can be reused.
 */
export function watch(pid: number, signal: StopSignal): () => void {
  const args = [String(pid), signal.replace('SIG', ''), String(STOP_GRACE_SECONDS)];
  const watchdog = spawn('/bin/sh', ['-c', SCRIPT, 'signal1-watchdog', ...args], {
    cwd: '/',
    env: { PATH: `${process.env.PATH ?? ''}:/usr/bin:/bin` },
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a watchdog the server still works, and the next start ends it if it is left behind.
  watchdog.on('error', () => undefined);
  return () => void watchdog.kill('SIGKILL');
}
