import { type ListEntry, type ListPreview, type ListRemark, WHOLE_REGION } from '#libs/contracts';
import { formatFault } from '#libs/input';
import { entryKey, type ListRow, showEntry } from '#libs/radio-formats';
import { printable } from '../entry-text';

const SHOWN = 10;
const LINES_AT_ONCE = 2000;

/** The API's `onConflict` is the command's `--on-conflict`. */
export const asOption = (field: string): string =>
  `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function warn(file: string, kind: string, remarks: ListRemark[], count = remarks.length) {
  for (const { row, message } of remarks) {
    console.error(printable(formatFault({ file, line: row, field: kind, message })));
  }
  if (count > remarks.length) console.error(`and ${count - remarks.length} more`);
}

export async function printRows(rows: ListRow[], json: boolean | undefined): Promise<void> {
  const line = ({ row, entry }: ListRow) =>
    json
      ? JSON.stringify({ id: null, ...entry, row })
      : [entryKey(entry), entry.name, entry.unit, entry.assignedTo ?? entry.holder, entry.home]
          .map((cell) => printable(cell ?? ''))
          .join('\t')
          .trimEnd();
  for (let at = 0; at < rows.length; at += LINES_AT_ONCE) {
    const text = rows
      .slice(at, at + LINES_AT_ONCE)
      .map(line)
      .join('\n');
    await new Promise((resolve) => process.stdout.write(`${text}\n`, resolve));
  }
}

function routingLines({ routing }: ListPreview): string[] {
  if (routing.length === 0) return ['No talkgroup has a Home, so this list routes no alarms'];
  return routing.map(({ home, talkgroups, rules }) => {
    const more = rules > 0 ? ` and ${rules} patterns or ranges` : '';
    return `${talkgroups} talkgroups${more} will route alarms to ${home}`;
  });
}

export function printPreview(preview: ListPreview): void {
  const { kind, system, jurisdiction, added, changed, removed, unchanged, kept } = preview;
  const owner = jurisdiction === WHOLE_REGION ? 'the region' : jurisdiction;
  const show = (entry: ListEntry) => `${entryKey(entry)} ${showEntry(entry)}`;
  const some = <Item>(
    mark: string,
    all: { count: number; first: Item[] },
    text: (item: Item) => string,
  ) => [
    ...all.first.slice(0, SHOWN).map((item) => `  ${mark} ${text(item)}`),
    ...(all.count > SHOWN ? [`  ${mark} and ${all.count - SHOWN} more`] : []),
  ];
  const lines = [
    `${kind} of ${owner} on ${system}: ${preview.rows} rows (${preview.format})`,
    ...some('+', added, show),
    ...some('~', changed, ({ before, after }) => `${show(after)}, was ${showEntry(before)}`),
    ...some('-', removed, show),
    `${added.count} added, ${changed.count} changed, ${removed.count} removed, ${preview.conflicting.count} conflicting, ${unchanged} unchanged`,
    ...(kept > 0 ? [`${kept} not in this file are kept; --replace removes them`] : []),
    ...(kind === 'channels' ? routingLines(preview) : []),
  ];
  console.log(lines.map(printable).join('\n'));
}
