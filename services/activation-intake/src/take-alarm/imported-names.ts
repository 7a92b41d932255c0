import { type Channel, keyOf, type Named, nameOf, type Radio } from '#libs/contracts';
import type { Reader, ReadModel } from '#libs/event-store';
import {
  channels,
  currentLists,
  findImported,
  type Imported,
  lookUp,
  units,
  unlisted,
} from '#libs/local-copies';

/** The region file's unit or channel of that name: its home's, or with no home the only one. */
async function inRegion<Doc extends Named & { jurisdiction: string }>(
  reader: Reader,
  model: ReadModel<Doc>,
  name: string,
  home: string | undefined,
): Promise<Doc | undefined> {
  if (home) return reader.get(model, keyOf({ name, jurisdiction: home }));
  const [only, ...more] = await lookUp(reader, model, name, []);
  return more.length === 0 ? only : undefined;
}

export type Alias = Radio & { home: string | null };

/**
 * What imported lists call a radio. A unit that the region file lacks is named as it would be on
 * an incident, so that a press finds the incident that a dispatcher put that unit on.
 */
export async function importedRadios(
  reader: Reader,
  id: string,
  system: string | undefined,
  ecc: string | undefined,
): Promise<Alias[]> {
  const found = await findImported(reader, await currentLists(reader, 'radios'), id, system);
  const aliases: Alias[] = [];
  for (const { list, entry, home } of found) {
    const name = entry.unit ?? entry.name;
    const listed = await inRegion(reader, units, name, home);
    aliases.push({
      system: list.system,
      id,
      unit: listed ? nameOf(listed) : await unlisted(reader, name, [home ?? ecc]),
      assignedTo: entry.assignedTo ?? 'apparatus',
      home: home ?? listed?.jurisdiction ?? null,
    });
  }
  return aliases;
}

/** An imported talkgroup is its home's channel. With no home it has a name, and routes nothing. */
export async function importedChannel(
  reader: Reader,
  talkgroup: string,
  { list, entry: { name }, home }: Imported,
  near: (string | null | undefined)[],
): Promise<{ selected: Named; listed: Channel | null }> {
  const known = await inRegion(reader, channels, name, home);
  if (known?.radioSystem === list.system) return { selected: nameOf(known), listed: known };
  const selected = await unlisted(reader, name, home ? [home] : near);
  if (!home) return { selected, listed: null };
  const plain = { button: null, zoneEmergency: null, alsoMonitoredBy: [] };
  return {
    selected,
    listed: { name, jurisdiction: home, radioSystem: list.system, talkgroup, ...plain },
  };
}
