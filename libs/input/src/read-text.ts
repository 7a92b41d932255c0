import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { decodeText } from './decode-text';
import { InputError } from './fault';

const STDIN = 0;
const CHUNK_BYTES = 64 * 1024;
const PIPE_RETRY_MS = 10;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'cannot be read: permission denied',
  EPERM: 'cannot be read: permission denied',
  ELOOP: 'cannot be read: its links form a loop',
  ENAMETOOLONG: 'cannot be read: the name is too long',
};

/** Reads and decodes a file or a pipe. Every failure is an InputError naming file and cause. */
export const readText = (path: string, limit: { maxBytes: number }): string =>
  decodeText(readBinary(path, limit), path);

/** The same, for a file that may not be text. */
export function readBinary(path: string, { maxBytes }: { maxBytes: number }): Buffer {
  try {
    return readBytes(path, maxBytes);
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new InputError([{ file: path, message: CAUSES[code] ?? `cannot be read (${code})` }]);
  }
}

export function tooLarge(file: string, maxBytes: number): InputError {
  const megabytes = maxBytes / 1024 / 1024;
  const limit = Number.isInteger(megabytes) ? `${megabytes} MB` : `${maxBytes} bytes`;
  return new InputError([{ file, message: `is larger than the limit of ${limit}` }]);
}

function readBytes(path: string, maxBytes: number): Buffer {
  // When the parent process is Node, standard input is a socket, which cannot be opened by name.
  const fd = path === '/dev/stdin' ? STDIN : openSync(path, 'r');
  try {
    const stats = fstatSync(fd);
    if (stats.isFile() && stats.size > maxBytes) throw tooLarge(path, maxBytes);

    // A pipe has no size and a log can grow meanwhile, so the bytes are counted as well.
    const buffer = Buffer.alloc(CHUNK_BYTES);
    const chunks: Buffer[] = [];
    let total = 0;
    for (let size = readSome(fd, buffer); size > 0; size = readSome(fd, buffer)) {
      total += size;
      if (total > maxBytes) throw tooLarge(path, maxBytes);
      chunks.push(Buffer.from(buffer.subarray(0, size)));
    }
    return Buffer.concat(chunks);
  } finally {
    if (fd !== STDIN) closeSync(fd);
  }
}

function readSome(fd: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(fd, buffer);
    } catch (error) {
      // An inherited pipe may be non-blocking, and its writer slower than we are.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_RETRY_MS);
    }
  }
}

function codeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error && 'code' in error ? String(error.code) : undefined;
}
