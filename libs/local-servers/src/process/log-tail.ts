import { readFile } from 'node:fs/promises';

const TAIL_LINES = 30;

export function lastLines(text: string): string {
  return text.trimEnd().split('\n').slice(-TAIL_LINES).join('\n');
}

/** An error that shows the end of the log, which is where a server says why it gave up. */
export async function failureWithLog(problem: string, logFile: string): Promise<Error> {
  const log = await readFile(logFile, 'utf8').catch(() => '');
  return new Error(`${problem}. The end of ${logFile}:\n${lastLines(log) || '(empty)'}`);
}
