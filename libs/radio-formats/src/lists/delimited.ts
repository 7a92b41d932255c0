import { looksHex, looksLikeId } from './ids';
import { type Cells, LIST_LIMITS } from './list';

/** In order of preference, since a tab or a semicolon is rarely in a file by chance. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 32 * 1024;
const { cellLength, columns } = LIST_LIMITS;

/**
 * Splits text into rows. A CSV library would stop at, or swallow the rows after, what these files
 * really hold: a quote that is never closed, a quote in a comment, DSDPlus's `*` before a quote.
 */
export function* splitRows(text: string, delimiter: string): Generator<Cells & { end: number }> {
  const [d, pad] = [`[${delimiter}\\n]`, delimiter === '\t' ? '[ \\xa0]' : '[ \\xa0\\t]'];
  const quoted = new RegExp(`${pad}*\\*?"((?:[^"]|""){0,${cellLength}})"${pad}*(?=${d}|$)`, 'y');
  const bare = new RegExp(`[^${delimiter}\\n]*`, 'y');
  const swallowsARow = new RegExp(`\\n *\\d+ *[${delimiter}]`);
  const lineEnd = (from: number) => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;

  for (let at = 0, line = 1; at < text.length; at += 1, line += 1) {
    const found: Cells = { row: line, cells: [] };
    const isComment = text[at] === '#';
    for (; ; at += 1) {
      quoted.lastIndex = bare.lastIndex = at;
      const inner = quoted.exec(text)?.[1];
      const breaks = inner?.includes('\n') ? inner.split('\n').length - 1 : 0;
      if (inner !== undefined && !(breaks > 0 && (isComment || swallowsARow.test(inner)))) {
        found.cells.push(inner.replaceAll('""', '"').trim());
        [at, line] = [quoted.lastIndex, line + breaks];
      } else {
        const cell = (bare.exec(text)?.[0] ?? '').trim();
        at = bare.lastIndex;
        const isOpen = cell.lastIndexOf('"') === 0 || /^\*"[^"]*$/.test(cell);
        if (isOpen) found.fault = 'has a quote that is not closed';
        if (cell.length > cellLength) found.fault = `has a cell of over ${cellLength} characters`;
        found.cells.push(cell.slice(0, cellLength).replace(/^"(.*)"$/, '$1'));
      }
      if (found.cells.length >= columns) at = lineEnd(at);
      if (text[at] !== delimiter) break;
    }
    yield { ...found, end: at };
  }
}

/** The delimiter that most often sets an ID apart from something else. */
export function delimiterOf(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scores = DELIMITERS.map((delimiter) => {
    const split = [...splitRows(sample, delimiter)]
      .map(({ cells }) => cells.filter(Boolean))
      .filter((cells) => cells.length > 1);
    const withId = split.filter((cells) => cells.some((it) => looksLikeId(it) || looksHex(it)));
    return withId.length || split.length / SAMPLE_LENGTH;
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : (DELIMITERS[scores.indexOf(best)] ?? ',');
}
