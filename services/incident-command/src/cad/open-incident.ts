import {
  type CadTopic,
  incidentKind,
  type IncidentRef,
  keyOf,
  type Named,
  nameKey,
  refOf,
} from '#libs/contracts';
import type { Report } from '#libs/eido';
import { type Reader, tagged, type Work } from '#libs/event-store';
import { bestGuess, channels, lookAround, mustBeEcc } from '#libs/local-copies';
import { type CadRecord, factOn } from '../domain/cad-record';
import type { Incident } from '../domain/incident';
import { type Airwaves, decideOpen, warn } from '../domain/incident-rules';
import { centres } from '../hold-the-air/centres';
import { decideOnIncident, incidents } from '../run-incident/incidents';

export const airOn = async (reader: Reader, ecc: string, channel: Named): Promise<Airwaves> => ({
  channels: [{ channel, listed: await reader.get(channels, keyOf(channel)) }],
  failsoft: (await reader.load(centres, ecc))?.failsoft ?? false,
});

export async function openNumbered(reader: Reader, ecc: string, number: string | undefined) {
  if (number === undefined) return undefined;
  const all = tagged({ status: 'open', sees: ecc, number: nameKey(number) });
  return (await reader.search(incidents, { all }))[0];
}

/** No two open incidents of an ECC have one number. */
async function numberFor(reader: Reader, ecc: string, id: string, wanted: string | undefined) {
  const own = id.slice(-6).toUpperCase();
  if (wanted === undefined) return own;
  return (await openNumbered(reader, ecc, wanted)) ? `${wanted}-${own}` : wanted;
}

/** A call's location may be only a cell tower, so whoever is sent there must know what it is. */
const standIn = ({ callLocation }: Report): string =>
  callLocation ? `${callLocation} (from the call, unconfirmed)` : 'Location not given by CAD';

/** A closed incident's record is final, so one that CAD reopens carries on from `earlier` anew. */
export async function openFromCad(
  work: Work,
  record: CadRecord,
  report: Report,
  earlier: Incident | undefined,
): Promise<IncidentRef> {
  const { ecc } = record;
  // What people corrected on the earlier incident stands, unless CAD has news of it.
  const said = (topic: CadTopic) => {
    const fact = factOn(record, topic);
    return earlier && fact?.fate !== 'new' ? undefined : fact?.value;
  };
  const named = said('channel');
  const given = named ? await bestGuess(work, channels, named, [ecc]) : earlier?.channel;
  const channel = given ?? (await mustBeEcc(work, 'ecc', ecc)).dispatchChannel;
  const id = work.newId();
  const around = await lookAround(work, { ecc });
  const opening = {
    incident: { id, number: await numberFor(work, ecc, id, report.number ?? earlier?.number) },
    ecc,
    kind: incidentKind.parse(said('kind') ?? earlier?.kind ?? 'other'),
    location: said('location') ?? earlier?.location ?? standIn(report),
    channel,
    commandChannel: earlier?.commandChannel ?? null,
    pack: around.pack.ref,
    openedAt: work.now,
  };
  await work.append(incidents, id, decideOpen(opening, around, await airOn(work, ecc, channel)));
  const warnings = Object.entries({
    'no-channel': !given && `CAD gave no channel, so it is on ${channel.name} until it is moved`,
    'no-location': !earlier && !said('location') && 'CAD gave no location for the incident',
    reopened: earlier && `CAD reopened the incident; what came before is in ${earlier.id}`,
  });
  await decideOnIncident(work, id, (it) =>
    warnings.flatMap(([code, message]) => (message ? [warn(it, code, message)] : [])),
  );
  return refOf(opening.incident);
}
