import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { z } from 'zod';
import { type LineReader, MAX_MESSAGE_LENGTH } from '#libs/radio-formats';
import { digest } from './disk';
import { isWorthReading, linesIn, MIDWAY_MS, wholeLines, type Wiring } from './source';

const CHUNK_BYTES = 1024 * 1024;
const SEAL_BYTES = 256;
/** How much is read again after a restart, so that a press under way is still known. */
const RECALL_BYTES = 256 * 1024;

export const bookmark = z.object({
  offset: z.int().min(0),
  line: z.int().min(1),
  /** Of the bytes before the offset. If they change, this is another file. */
  seal: z.string(),
  /** How often the file has been begun again. */
  round: z.int(),
});
export type Bookmark = z.infer<typeof bookmark>;

function bytesAt(fd: number, from: number, to: number): Buffer {
  const bytes = Buffer.alloc(Math.max(0, to - from));
  return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, from));
}

const sealAt = (fd: number, offset: number) =>
  digest(bytesAt(fd, Math.max(0, offset - SEAL_BYTES), offset));

const START: Bookmark = { offset: 0, line: 1, seal: digest(''), round: 0 };

function withFile<T>(path: string, use: (fd: number) => T): T {
  const fd = openSync(path, 'r');
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

/** Past all that the file now holds. Its lines are then counted from there. */
export const endOf = (path: string): Bookmark =>
  withFile(path, (fd) => {
    const { size: offset } = fstatSync(fd);
    return { ...START, offset, seal: sealAt(fd, offset) };
  });

/** Reads one file as it grows, whatever it is renamed to. */
export class Tail {
  private reader?: LineReader;
  private version = '';
  private changedAt = 0;
  private isCaughtUp = false;

  constructor(
    private readonly identity: string,
    private readonly wiring: Wiring,
    public mark: Bookmark = START,
  ) {}

  get isMidway(): boolean {
    return this.reader?.isMidway ?? false;
  }

  /** Reads a part of what is new, and says whether there is more. `version` changes as the file does. */
  poll(path: string, version: string): boolean {
    if (version !== this.version) {
      [this.version, this.changedAt, this.isCaughtUp] = [version, performance.now(), false];
    }
    return !this.isCaughtUp && withFile(path, (fd) => this.read(fd, path));
  }

  /** For a file that is gone. */
  close(): void {
    if (this.reader) this.wiring.desk.take(this.reader.flush());
  }

  private read(fd: number, path: string): boolean {
    const { size } = fstatSync(fd);
    if (size < this.mark.offset || sealAt(fd, this.mark.offset) !== this.mark.seal) {
      this.close();
      this.reader = undefined;
      this.mark = { ...START, round: this.mark.round + 1 };
    }
    const { offset, line } = this.mark;
    const unchangedMs = performance.now() - this.changedAt;
    let bytes = bytesAt(fd, offset, Math.min(size, offset + CHUNK_BYTES));
    if (wholeLines(bytes) === 0)
      bytes = bytesAt(fd, offset, Math.min(size, offset + MAX_MESSAGE_LENGTH));
    const isLast = offset + bytes.length >= size;
    const whole = wholeLines(bytes);
    const isRestDone = isLast && isWorthReading(bytes.subarray(whole), unchangedMs);
    const taken = bytes.subarray(0, isRestDone ? bytes.length : whole);

    if (taken.length > 0) {
      this.reader ??= this.resume(fd, path);
      const lines = linesIn(taken);
      this.wiring.heard();
      this.wiring.desk.take(this.reader.push(lines, line), { canReread: true });
      const end = offset + taken.length;
      const ended = lines.length - Number(taken.length > whole && lines.length > 0);
      this.mark = { ...this.mark, offset: end, line: line + ended, seal: sealAt(fd, end) };
    }
    if (isLast && unchangedMs >= MIDWAY_MS) this.close();
    const isDone = taken.length === bytes.length && !this.isMidway;
    this.isCaughtUp = isLast && (isDone || unchangedMs >= MIDWAY_MS);
    return !isLast;
  }

  private resume(fd: number, file: string): LineReader {
    const { offset, line, round } = this.mark;
    // A deleted file's identity is soon given to a new one, whose presses must have keys of their own.
    const { birthtimeMs, ctimeMs } = fstatSync(fd);
    const salt = [this.identity, birthtimeMs || ctimeMs, round].join('/');
    const reader = this.wiring.feed.reader({ file, salt });
    const from = Math.max(0, offset - RECALL_BYTES);
    const before = linesIn(bytesAt(fd, from - (from % 2), offset)).slice(from > 0 ? 1 : 0);
    // At line 1, what comes before was skipped and never sent, so it must not hide a later report.
    if (line > 1) {
      const read = before.slice(1 - line);
      this.wiring.desk.recall(reader.push(read, line - read.length));
    }
    return reader;
  }
}
