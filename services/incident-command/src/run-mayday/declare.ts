import { type DataOf, type IncidentFacts, isSame, keyOf } from '#libs/contracts';
import type { Reader, Work } from '#libs/event-store';
import {
  currentPack,
  firstEcc,
  incidentOfUnit,
  lookAround,
  onlyIncidentOn,
} from '#libs/local-copies';
import { isSameMember, type Mayday } from '../domain/mayday';
import { decideDeclare, onlyTheGaps, type Said } from '../domain/mayday-calls';
import { addToMayday, maydays, openMaydays, ricFor } from './maydays';

/** It belongs to the incident named, else its unit's, else the only open one on its channel (rule C10). */
export async function incidentOf(
  reader: Reader,
  said: Pick<Said, 'unit' | 'channel'>,
  named?: IncidentFacts,
) {
  if (named && !named.closedAt) return named;
  return (await incidentOfUnit(reader, said.unit)) ?? (await onlyIncidentOn(reader, said.channel));
}

/** There is one Mayday for each member, and calls that name no member never merge by themselves. */
export async function sameMember(
  reader: Reader,
  { unit, member }: Pick<Said, 'unit' | 'member'>,
  incident?: string,
) {
  const near = await openMaydays(reader, unit ? { unit: keyOf(unit) } : { incident });
  return near.filter(
    (it) => isSameMember(it.member, member) && (unit ? isSame(it.unit, unit) : !it.unit),
  );
}

type Source = Pick<
  DataOf<'mayday.requested'>,
  'maydayId' | 'origin' | 'radio' | 'activationId' | 'rule' | 'clause' | 'basis'
>;

interface Where {
  incident: IncidentFacts | null;
  heardAt: (string | undefined)[];
  /** Whether this call may move an earlier Mayday to its incident. */
  mayMove?: (earlier: Mayday) => boolean;
}

export async function declare(
  work: Work,
  said: Said,
  source: Source,
  { incident, heardAt, mayMove }: Where,
) {
  const [earlier] = await sameMember(work, said, incident?.id);
  if (earlier) {
    // Knowing a member's name is no reason to be shown their Mayday.
    const news =
      source.origin === 'spoken' ? { ...said, heardBy: undefined } : onlyTheGaps(earlier, said);
    await addToMayday(
      work,
      earlier,
      news,
      mayMove?.(earlier) ? incident : (earlier.incident ?? incident),
    );
    return { maydayId: earlier.id, ecc: earlier.ecc, repeated: true };
  }
  // With no commander to own it, it stays with the ECC of its channel.
  const ecc = incident?.command
    ? incident.ecc
    : await firstEcc(
        work,
        said.channel?.jurisdiction,
        incident?.ecc,
        said.unit?.jurisdiction,
        ...heardAt,
      );
  const pack = (await currentPack(work, incident?.ecc ?? ecc)).ref;
  const around = await lookAround(work, { ...said, ecc, pack, incident });
  const { maydayId, radio = null, activationId = null } = source;
  const ric = await ricFor(work, incident, said.unit);
  await work.append(
    maydays,
    maydayId,
    decideDeclare(said, { ...source, radio, activationId, ric }, around),
  );
  return { maydayId, ecc, repeated: false };
}
