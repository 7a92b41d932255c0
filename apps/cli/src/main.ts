import { CommanderError } from 'commander';
import { InputError } from '#libs/input';
import { printable } from './entry-text';
import { program } from './program';

/** 1: it did not work, or a drill did not hold. 2: the command or one of its files is at fault. */
function statusAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isOurFault = error instanceof TypeError || error instanceof RangeError;
  const message =
    error instanceof Error ? (isOurFault ? error.stack : error.message) : String(error);
  console.error((message ?? '').split('\n').map(printable).join('\n'));
  return error instanceof InputError ? 2 : 1;
}

async function main(): Promise<void> {
  let status = 0;
  // A reader such as `head` may close the pipe early, which must not change what the command does.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    if (process.argv.includes('--follow')) process.exit(0);
  });
  try {
    await program((result) => (status = result)).parseAsync();
  } catch (error) {
    status = statusAfter(error);
  }
  // Exiting at once would cut off whatever a pipe has not yet taken.
  const flushed = (stream: NodeJS.WriteStream) =>
    new Promise((resolve) => stream.write('', resolve));
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  process.exit(status);
}

void main();
