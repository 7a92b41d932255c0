import { audienceOf, keyOf, LIVE, type Place, routes } from '#libs/contracts';
import { hasLeft, type IncidentState, incidentToEido, isOwnTrackingId } from '#libs/eido';
import { whereabouts } from '#libs/local-copies';
import { belongsTo, query } from '#libs/operations';
import { type CadRecord, factOn } from '../domain/cad-record';
import type { Incident } from '../domain/incident';
import { maydayScope } from '../domain/mayday';
import { incidentFor } from '../run-incident/incidents';
import { openMaydays } from '../run-mayday/maydays';
import { lastChanges } from './last-change';
import { recordsOf } from './records';

/** CAD's words are given back only where they still hold: a unit that is kept on is not `Cleared`. */
function inCadsWords(record: CadRecord, { kind }: Incident): IncidentState['cad'] {
  const type = factOn(record, 'kind');
  const statuses = record.facts.flatMap(({ topic, unit, value: primary, codes: secondary }) =>
    topic === 'status' && unit && !hasLeft([primary, ...secondary])
      ? [[keyOf(unit), { primary, secondary }] as const]
      : [],
  );
  return {
    trackingId: record.trackingId,
    type: type?.value === kind ? type.codes[0] : undefined,
    statuses: new Map(statuses),
  };
}

export const giveEido = query(routes.getIncidentEido, async (reader, { caller, id }) => {
  const incident = await incidentFor(reader, caller, id);
  const maydays = (await openMaydays(reader, { incident: id })).filter((it) =>
    belongsTo(caller, audienceOf(maydayScope(it))),
  );
  const positions = new Map<string, Place>();
  for (const { unit } of incident.units) {
    const known = await reader.get(whereabouts, keyOf(unit));
    if (known) positions.set(keyOf(unit), known.location);
  }
  const records = await recordsOf(reader, id);
  const record = records.find((it) => !isOwnTrackingId(it.trackingId)) ?? records[0];
  const at = (await reader.get(lastChanges, `incident/${id}`))?.at ?? incident.openedAt;
  return incidentToEido(
    { incident, maydays, positions, cad: record && inCadsWords(record, incident) },
    { at, exercise: reader.realm !== LIVE },
  );
});
