import { LineCounter } from 'yaml';
import type { ZodType } from 'zod';
import { describeIssues } from './describe-issues';
import { type Fault, fieldName, InputError } from './fault';
import { readText, tooLarge } from './read-text';
import { parseSyntax, YamlFaults } from './yaml-syntax';
import { buildTree, type Tree } from './yaml-tree';

export const MAX_YAML_BYTES = 5 * 1024 * 1024;

/** A YAML file's value, which remembers where each part of it was written. */
export interface YamlFile {
  file: string;
  value: unknown;
  has(path: readonly PropertyKey[]): boolean;
  /** A fault at `path`, or at its nearest parent that exists. */
  fault(path: readonly PropertyKey[], message: string): Fault;
  /** The checked value, or an InputError with every fault, in the file's order. */
  parse<T>(schema: ZodType<T>): T;
}

type FaultAt = (offset: number, path: readonly PropertyKey[], message: string) => Fault;

export function readYaml(path: string): YamlFile {
  return parseYaml(readText(path, { maxBytes: MAX_YAML_BYTES }), path);
}

export function parseYaml(text: string, file: string): YamlFile {
  if (Buffer.byteLength(text) > MAX_YAML_BYTES) throw tooLarge(file, MAX_YAML_BYTES);
  const source = tidy(text);
  const faultAt = locator(source, file);
  const root = readTree(source, faultAt);
  const fault: YamlFile['fault'] = (path, message) =>
    faultAt(descend(root, path).nearest.offset, path, message);

  return {
    file,
    value: root.value,
    has: (path) => descend(root, path).exists,
    fault,
    parse(schema) {
      const result = schema.safeParse(root.value);
      if (result.success) return result.data;
      const issues = describeIssues(result.error, root.value, schema);
      throw new InputError(issues.map(({ path, message }) => fault(path, message)).sort(byPlace));
    },
  };
}

/** Text pasted from a web page or a document has non-breaking spaces that nobody can see. */
function tidy(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00A0\u2007\u202F]/g, ' ');
}

function locator(source: string, file: string): FaultAt {
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (const { index } of source.matchAll(/\n/g)) lines.addNewLine(index + 1);
  return (offset, path, message) => {
    const { line, col } = lines.linePos(offset);
    return { file, line, column: col, ...(path.length > 0 && { field: fieldName(path) }), message };
  };
}

function readTree(source: string, faultAt: FaultAt): Tree {
  try {
    return buildTree(parseSyntax(source));
  } catch (error) {
    if (!(error instanceof YamlFaults)) throw error;
    const faults = error.faults.map(({ offset, path, message }) =>
      faultAt(offset, path ?? [], message),
    );
    throw new InputError(faults.sort(byPlace));
  }
}

function descend(root: Tree, path: readonly PropertyKey[]): { nearest: Tree; exists: boolean } {
  let nearest = root;
  for (const key of path) {
    const child = nearest.children?.get(String(key));
    if (!child) return { nearest, exists: false };
    nearest = child;
  }
  return { nearest, exists: true };
}

function byPlace(a: Fault, b: Fault): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
