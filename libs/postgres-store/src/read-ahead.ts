import type { Lookup, Row, RowReader } from '#libs/event-store';
import type { Tables } from './tables';

export type Reads = RowReader & Pick<Tables, 'outline'>;

const nameOf = ({ table, realm, key, query }: Lookup) => JSON.stringify([table, realm, key, query]);

/**
 * Reads what a group's jobs are sure to ask for, which would otherwise be a round trip each, one
 * after another. It sends every statement before it returns, so they can go with the lock's. The
 * answers hold until the transaction writes.
 */
export async function readAhead(tables: Tables, lookups: Lookup[]): Promise<Reads> {
  const rows = new Map<string, Row | undefined>();
  const answers = new Map<string, Row[]>();
  const distinct = [...new Map(lookups.map((each) => [nameOf(each), each])).values()];
  // Each query is a statement, and so are all the keys of one table.
  const statements = Map.groupBy(distinct, (each) => nameOf({ ...each, key: undefined }));
  const read = async ([first, ...more]: Lookup[]) => {
    if (!first) return;
    const { table, realm, query } = first;
    if (query) {
      answers.set(nameOf(first), await tables.find(table, realm, query));
      return;
    }
    const keys = [first, ...more].flatMap(({ key }) => key ?? []);
    const found = new Map((await tables.getEach(table, realm, keys)).map((row) => [row.key, row]));
    for (const key of keys) rows.set(nameOf({ table, realm, key }), found.get(key));
  };
  await Promise.all([...statements.values()].map(read));

  return {
    get(table, realm, key) {
      const name = nameOf({ table, realm, key });
      return rows.has(name) ? Promise.resolve(rows.get(name)) : tables.get(table, realm, key);
    },
    find(table, realm, query) {
      const known = answers.get(nameOf({ table, realm, query }));
      return known ? Promise.resolve(known) : tables.find(table, realm, query);
    },
    outline: (...what) => tables.outline(...what),
  };
}
