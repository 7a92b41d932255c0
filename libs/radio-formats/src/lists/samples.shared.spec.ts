import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { findRepeats, readList } from './index';

const sample = (name) => readFileSync(join(process.env.SIGNAL1_SHARED, 'samples', name));
const sources = parse(sample('SOURCES.tsv'), { delimiter: '\t', columns: true, quote: false });

// Which column holds the names; the ID is always in the first.
describe.each([
  ['tg-charlotte-smartnet.csv', 3, 0],
  ['tg-chicago-oemc-op25.tsv', 1, 0],
  ['tg-dc-trunk-recorder.csv', 3, 0],
  ['tg-la-ici-op25.tsv', 1, 2],
  ['tg-san-francisco.csv', 3, 0],
  ['tg-two-column.csv', 1, 0],
  ['tg-westford-padded-header.csv', 3, 0],
])('%s', (file, column, conflicts) => {
  it.each(['channels', 'radios'])('gives as %s what a plain CSV parser finds', async (kind) => {
    const delimiter = file.endsWith('.tsv') ? '\t' : ',';
    const expected = parse(sample(file), {
      delimiter,
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
    })
      .filter(([id]) => /^\d+$/.test(id))
      .map((cells) => ({ id: String(Number(cells[0])), name: cells[column].trim() }));
    const { rows, faults } = await readList(sample(file), { kind });
    expect(faults).toEqual([]);
    expect(rows.map((it) => it.entry)).toEqual(expected);
    expect(rows).toHaveLength(Number(sources.find((it) => it.file === file).data_rows));
    expect((await findRepeats(rows)).conflicts).toHaveLength(conflicts);
  });
});
