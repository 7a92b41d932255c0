import { type ListEntry, type ListKind, type ListRemark, MAX_LIST_BYTES } from '#libs/contracts';
import { InputError } from '#libs/input';

export const LIST_LIMITS = {
  bytes: MAX_LIST_BYTES,
  rows: 500_000,
  faults: 1000,
  columns: 256,
  cellLength: 4000,
  nameLength: 200,
  rules: 10_000,
  patternLength: 200,
  /** In RE2 instructions: of one pattern, and of all those that one ID can be tried against. */
  patternSize: 500,
  lookUpSize: 50_000,
  xmlDepth: 32,
  xmlTagLength: 1024 * 1024,
  unpackedBytes: 128 * 1024 * 1024,
  zipEntries: 1000,
  sharedStrings: 4_000_000,
} as const;

export type Base = 'decimal' | 'hex';

export interface ListOptions {
  kind: ListKind;
  /** For messages. The content alone decides the format. */
  file?: string;
  base?: Base;
  part?: string;
  /** Told the share of the file that has been read, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface ListRow {
  row: number;
  entry: ListEntry;
}

export interface ReadList {
  format: string;
  rows: ListRow[];
  /** Rows that could not be read. */
  faults: ListRemark[];
  /** What was assumed or passed over. */
  notes: string[];
  /** `assumed`: decimal, for want of any sign. `doubtful`: some IDs look hexadecimal. */
  base: 'known' | 'assumed' | 'doubtful';
}

/** A row of a table. `fault` says why it could not be split into cells. */
export interface Cells {
  row: number;
  cells: string[];
  fault?: string;
}

/** The file as a whole cannot be read. */
export const unreadable = ({ file }: ListOptions, message: string, line?: number) =>
  new InputError([{ file, line, message }]);
