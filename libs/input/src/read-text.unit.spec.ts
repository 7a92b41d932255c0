import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from './decode-text';
import { readText } from './read-text';

describe('decodeText', () => {
  const text = 'name: Peña’s crew\n';
  const utf16 = (value: string) => Buffer.from(value, 'utf16le');

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 LE', utf16(text)],
    ['UTF-16 LE with a mark', utf16(`\uFEFF${text}`)],
    ['UTF-16 BE', utf16(text).swap16()],
    ['UTF-16 BE with a mark', utf16(`\uFEFF${text}`).swap16()],
    ['Windows-1252', Buffer.from('name: Pe\xf1a\x92s crew\n', 'latin1')],
    ['CRLF', Buffer.from(text.replace('\n', '\r\n'))],
    ['CR', Buffer.from(text.replace('\n', '\r'))],
    ['a trailing Ctrl-Z', Buffer.from(`${text}\x1a`)],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it('keeps UTF-8 that is cut short or has a stray Windows-1252 letter', () => {
    expect(decodeText(Buffer.from('Peña José').subarray(0, -1))).toMatch(/^Peña Jos.$/);
    expect(decodeText(Buffer.from([...Buffer.from('Peña Jos'), 0xe9]))).toBe('Peña José');
    expect(decodeText(Buffer.from('José', 'latin1'))).toBe('José');
  });

  it.each([
    ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'is binary, not text'],
    ['\0\0\0\0', 'is binary, not text'],
    ['PK\x03\x04', 'is a zip archive or an Office document, not text'],
  ])('refuses %j', (bytes, message) => {
    expect(() => decodeText(Buffer.from(bytes, 'latin1'), 'a')).toThrow(`a: ${message}`);
  });

  it('keeps a long text that is damaged further on', () => {
    const damaged = `${'row\n'.repeat(500)}\0\0\0row\n`;
    expect(decodeText(Buffer.from(damaged))).toBe(damaged);
  });
});

describe('readText', () => {
  const folder = mkdtempSync(join(tmpdir(), 'read-text-'));
  const file = join(folder, 'a.txt');
  const content = '0123456789'.repeat(20_000);
  beforeAll(() => writeFileSync(file, content));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('reads a file that is exactly at the limit', () => {
    expect(readText(file, { maxBytes: content.length })).toBe(content);
  });

  it.each([
    ['a missing file', join(folder, 'none'), 'no such file'],
    ['a folder', folder, 'is a folder, not a file'],
    ['a large file', file, 'is larger than the limit of 100 bytes'],
    ['a stream with no end', '/dev/zero', 'is larger than the limit of 100 bytes'],
  ])('names %s and the cause', (_, path, cause) => {
    expect(() => readText(path, { maxBytes: 100 })).toThrow(`${path}: ${cause}`);
  });
});
