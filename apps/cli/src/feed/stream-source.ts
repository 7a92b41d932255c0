import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { isWorthReading, linesIn, MIDWAY_MS, type Source, wholeLines, type Wiring } from './source';

/** A decoder's output, piped in. It cannot be read twice, so nothing waits before going to disk. */
export function streamSource(input: Readable, { feed, desk, heard }: Wiring): Source {
  const reader = feed.reader({ file: 'standard input', salt: randomUUID() });
  let rest = Buffer.alloc(0);
  let line = 1;

  function read(length: number): void {
    const lines = linesIn(rest.subarray(0, length));
    const isEnded = rest.subarray(0, length).includes('\n', -2);
    rest = rest.subarray(length);
    desk.take(reader.push(lines, line));
    line += lines.length - Number(!isEnded && lines.length > 0);
  }

  function giveUpWaiting(): void {
    if (isWorthReading(rest, MIDWAY_MS)) read(rest.length);
    desk.take(reader.flush());
  }

  return {
    trouble: () => undefined,
    async run(stop) {
      const stalled = setTimeout(giveUpWaiting, MIDWAY_MS);
      stop.addEventListener('abort', () => input.destroy());
      try {
        for await (const chunk of input) {
          heard();
          stalled.refresh();
          rest = Buffer.concat([rest, chunk as Buffer]);
          read(wholeLines(rest));
          if (isWorthReading(rest, 0)) read(rest.length);
        }
      } catch (error) {
        if (!stop.aborted) throw error;
      } finally {
        clearTimeout(stalled);
        read(rest.length);
        desk.take(reader.flush());
      }
    },
  };
}
