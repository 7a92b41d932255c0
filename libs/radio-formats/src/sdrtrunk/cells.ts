import { CsvError, type Options, parse } from 'csv-parse/sync';

/** SDRTrunk's rows are a few hundred characters. The limit bounds the work on any one of them. */
export const MAX_ROW_LENGTH = 4096;

/**
 * Each line's cells, or null for a line that is not valid CSV. A row never spans lines, so that
 * one missing quote cannot swallow the rows after it.
 */
export function splitLines(lines: string[], delimiter: string): (string[] | null)[] {
  // Starting a parser costs more than a row does, so lines go one by one only after a failure.
  if (lines.every((line) => line.length <= MAX_ROW_LENGTH)) {
    const records = tryParse(lines.join('\n'), { delimiter });
    if (records?.length === lines.length) return records;
  }
  return lines.length > 1
    ? lines.flatMap((line) => splitLines([line], delimiter))
    : lines.map(() => null);
}

/** The cells of a line whose quotes cannot be trusted. */
export function splitIgnoringQuotes(line: string, delimiter: string): string[] {
  const text = line.slice(0, MAX_ROW_LENGTH).replaceAll('"', '');
  return tryParse(text, { delimiter })?.[0] ?? [];
}

/** Drops padding and what cannot be seen. */
export function tidyCell(cell = ''): string {
  return cell
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}

function tryParse(text: string, options: Options): string[][] | null {
  try {
    return parse(text.replace(/[\u00A0\uFEFF]/g, ' '), {
      record_delimiter: '\n',
      relax_column_count: true,
      trim: true,
      ...options,
    });
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}
