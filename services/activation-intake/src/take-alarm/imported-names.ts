import { type Channel, keyOf, type Named, nameOf, type Radio } from '#libs/contracts';
import type { Reader, ReadModel } from '#libs/event-store';
import {
  channels,
  currentLists,
  findImported,
  type Imported,
  incidentOfUnit,
  lookUp,
  units,
  unlisted,
} from '#libs/local-copies';
import { hailedAs } from '#libs/radio-formats';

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

export type Alias = Radio & { home: string | null; isImported?: boolean };

/**
 * Radios of one unit share a law-enforcement request, and one cancellation ends it for all. Two
 * people may both be SMITH, so a name is its radio's alone unless it is known to be a unit's.
 */
async function unitOf(reader: Reader, id: string, { list, entry, home }: Imported, ecc?: string) {
  const name = hailedAs(entry);
  const listed = await inRegion(reader, units, name, home);
  if (listed) return nameOf(listed);
  // Named as it would be on an incident, so that a press finds the one that its unit was put on.
  const unit = await unlisted(reader, name, [home ?? ecc]);
  if (entry.unit || (await incidentOfUnit(reader, unit))) return unit;
  return { ...unit, radio: `${list.system}:${id}` };
}

/** What imported lists call a radio. */
export async function importedRadios(
  reader: Reader,
  id: string,
  system: string | undefined,
  ecc: string | undefined,
): Promise<Alias[]> {
  const found = await findImported(reader, await currentLists(reader, 'radios'), id, system);
  const aliases: Alias[] = [];
  for (const each of found) {
    const unit = await unitOf(reader, id, each, ecc);
    aliases.push({
      system: each.list.system,
      id,
      unit,
      assignedTo: each.entry.assignedTo ?? 'apparatus',
      home: each.home ?? unit.jurisdiction,
      isImported: true,
    });
  }
  return aliases;
}

/** A talkgroup whose row has a Home is that ECC's channel. Any other has a name, and routes nothing. */
export async function importedChannel(
  reader: Reader,
  talkgroup: string,
  { list, entry: { name }, home }: Imported,
  near: (string | null | undefined)[],
): Promise<{ selected: Named; listed: Channel | null }> {
  const owner = home ?? near[0];
  const found = owner ? await inRegion(reader, channels, name, owner) : undefined;
  const known = found?.radioSystem === list.system ? found : undefined;
  const selected = known ? nameOf(known) : await unlisted(reader, name, home ? [home] : near);
  if (!home) return { selected, listed: null };
  const plain = { button: null, zoneEmergency: null, alsoMonitoredBy: [] };
  return {
    selected,
    listed: known ?? { name, jurisdiction: home, radioSystem: list.system, talkgroup, ...plain },
  };
}
