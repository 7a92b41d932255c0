import {
  type Channel,
  type IncidentFacts,
  isSame,
  type Jurisdiction,
  keyOf,
  type Named,
  nameOf,
} from '#libs/contracts';
import { type Reader, tagged } from '#libs/event-store';
import {
  channels,
  currentLists,
  findImported,
  homesByRange,
  jurisdictions,
  lookUp,
  packAt,
  radios,
  unlisted,
} from '#libs/local-copies';
import { type Destination, route } from '../domain/placing';
import { type Alias, importedChannel, importedRadios } from './imported-names';

const only = <T>([first, ...more]: T[]): T | undefined => (more.length === 0 ? first : undefined);

/** The one that is on the nearest system, where systems share a number. */
const nearest = <T>(found: T[], systemOf: (each: T) => string, near: string | undefined) =>
  found.find((each) => systemOf(each) === near) ?? only(found);

export interface Selection {
  selected: Named | null;
  listed: Channel | null;
  /** The ECC that it was reported to, from which an imported list may route it but never hide it. */
  alsoConcerns?: string | null;
}

export async function findChannel(
  reader: Reader,
  given: { channel?: string; talkgroup?: string; system?: string },
  near: (string | null | undefined)[],
): Promise<Selection> {
  const { channel, talkgroup, system } = given;
  const byNumber = talkgroup ? await reader.find(channels, { all: tagged({ talkgroup }) }) : [];
  const home = near[0] ? await reader.get(jurisdictions, near[0]) : undefined;
  const onSystem = byNumber.filter((each) => each.radioSystem === (system ?? each.radioSystem));
  const listed =
    nearest(onSystem, (each) => each.radioSystem, home?.radioSystem) ??
    (channel ? only(await lookUp(reader, channels, channel, near)) : undefined);
  if (listed) return { selected: nameOf(listed), listed };
  if (talkgroup) {
    const all = await findImported(
      reader,
      await currentLists(reader, 'channels'),
      talkgroup,
      system,
      near[0],
    );
    const imported = nearest(all, (each) => each.list.system, home?.radioSystem);
    if (imported) {
      const found = await importedChannel(reader, talkgroup, imported, near);
      return { ...found, alsoConcerns: found.listed && near[0] };
    }
  }
  const name = channel ?? (talkgroup && `Talkgroup ${talkgroup}`);
  return { selected: name ? await unlisted(reader, name, near) : null, listed: null };
}

export interface Owner {
  system: string | null;
  alias: Alias | null;
  home: Jurisdiction | null;
}

/** Whose radio an ID is (rule C3). Where the feed names no system, `near` is the likeliest. */
export async function findOwner(
  reader: Reader,
  id: string,
  system: string | undefined,
  near: string | undefined,
  ecc?: string,
): Promise<Owner> {
  const listed: Alias[] = (await reader.find(radios, { all: tagged({ id }) }))
    .filter((each) => each.system === (system ?? each.system))
    .map((each) => ({ ...each, home: each.unit.jurisdiction }));
  // On each system, the region file outranks an imported list.
  const isSettled = listed.some((each) => each.system === (system ?? near));
  const imported = isSettled ? [] : await importedRadios(reader, id, system, ecc);
  const aliases = [
    ...listed,
    ...imported.filter((it) => !listed.some((each) => each.system === it.system)),
  ];
  const alias = nearest(aliases, (each) => each.system, near);
  const inRange = alias && alias.system === near ? [] : await homesByRange(reader, id, system);
  const home = nearest(inRange, (each) => each.radioSystem, near);
  // An unlisted radio of the nearest system is likelier than a listed one of another.
  if (alias && (alias.system === near || home?.radioSystem !== near || !home)) {
    const own = await reader.get(jurisdictions, alias.home ?? '');
    return { system: alias.system, alias, home: own ?? null };
  }
  return { system: home?.radioSystem ?? system ?? null, alias: null, home: home ?? null };
}

export interface Placed extends Destination {
  /** Those whom its channels concern. */
  listeners: (string | null | undefined)[];
}

export async function place(
  reader: Reader,
  facts: Selection & { home: Jurisdiction | null; incident: IncidentFacts | null },
  { reportedTo, isVoice }: { reportedTo: string; isVoice: boolean },
): Promise<Placed> {
  const pack = facts.home && !isVoice ? await packAt(reader, facts.home.pack) : undefined;
  const dispatchChannel = (await reader.get(jurisdictions, reportedTo))?.dispatchChannel ?? null;
  const to = route({
    ...facts,
    routing: pack?.activation.routing,
    reportedTo: { id: reportedTo, dispatchChannel },
  });
  const monitors = to.channel && (await reader.get(channels, keyOf(to.channel)))?.alsoMonitoredBy;
  return {
    ...to,
    // An imported channel goes by the name that incidents and restrictions know it by.
    channel: isSame(to.channel, facts.listed) ? (facts.selected ?? to.channel) : to.channel,
    listeners: [
      facts.listed?.jurisdiction,
      to.channel?.jurisdiction,
      ...(monitors ?? []),
      facts.alsoConcerns,
    ],
  };
}
