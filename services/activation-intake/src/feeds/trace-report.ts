import { type Actor, distinct, normaliseRadioId, type RadioSystem } from '#libs/contracts';
import type { Reader } from '#libs/event-store';
import { firstEcc, jurisdictions, systems } from '#libs/local-copies';
import { ownJurisdiction } from '#libs/operations';
import { findChannel, findOwner } from '../take-alarm/trace-alarm';
import { feedOf } from './feeds';

type Base = RadioSystem['base'];

const MAX_ALSO_HEARD = 20;

interface Given {
  radio?: string;
  alsoHeard?: (string | undefined)[];
  base?: Base;
  system?: string;
  ecc?: string;
  channel?: string;
  talkgroup?: string;
}

/** The ID as the system's users know it: a decoder's 8726 is an MDC radio's 2216. */
function inBase(id: string | null, from: Base | undefined, to: Base = 'decimal'): string | null {
  if (id === null || from === undefined || from === to) return id;
  if (from === 'hex') return /^[0-9A-F]{1,12}$/.test(id) ? String(parseInt(id, 16)) : id;
  return /^\d{1,15}$/.test(id) ? Number(id).toString(16).toUpperCase() : id;
}

/** Works out which ECC, channel and radio a report means. A feed's key fixes its ECC and system. */
export async function traceReport(reader: Reader, caller: Actor, given: Given) {
  const feed = await feedOf(reader, caller);
  const reportedTo = await firstEcc(reader, feed?.ecc, given.ecc, ownJurisdiction(caller));
  // A system that the directory does not know is most likely the feed's own name for one it does.
  const named = given.system && (await reader.get(systems, given.system))?.id;
  const system = feed?.system ?? named;
  // It is still an alarm (rule C1), but its numbers must pass for neither system's.
  const isForeign = Boolean(named) && named !== system;
  const scoped = (id: string | null) => (id && isForeign ? `${named ?? ''}.${id}` : id);

  const talkgroup = scoped(normaliseRadioId(given.talkgroup)) ?? undefined;
  const selection = await findChannel(reader, { ...given, talkgroup, system }, [reportedTo]);
  const near =
    selection.listed?.radioSystem ?? (await reader.get(jurisdictions, reportedTo))?.radioSystem;
  const base = given.base && (await reader.get(systems, system ?? near ?? ''))?.base;
  const idOf = (written?: string) => inBase(scoped(normaliseRadioId(written)), given.base, base);
  const radio = idOf(given.radio);
  const others = distinct((given.alsoHeard ?? []).map(idOf)).filter((id) => id !== radio);
  const alsoHeard = others.length > 0 ? others.slice(0, MAX_ALSO_HEARD) : undefined;
  const owner = radio === null ? null : await findOwner(reader, radio, system, near, reportedTo);
  return { reportedTo, talkgroup, selection, radio, owner, alsoHeard };
}

export type Traced = Awaited<ReturnType<typeof traceReport>>;

/** Whether a radio of that number on this system can be the one reported. */
export const isOnSystem = ({ system }: { system: string | null }, { owner }: Traced): boolean =>
  !system || system === (owner?.system ?? system);
