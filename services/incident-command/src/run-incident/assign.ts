import { audienceOf, keyOf, type Named, Problem } from '#libs/contracts';
import { type Reader, tagged, type Work } from '#libs/event-store';
import { incidentOfUnit, units } from '#libs/local-copies';
import type { Incident } from '../domain/incident';
import { decideAssign, decideRelease, type Posting, warn } from '../domain/incident-rules';
import { maydayScope } from '../domain/mayday';
import { openMaydays } from '../run-mayday/maydays';
import { openActivations } from './activations-copy';
import { decideOnIncident } from './incidents';

type At = Pick<Incident, 'id' | 'ecc'>;

/**
 * An assignment moves a unit's last known location, and shares its emergencies. So a unit that is
 * in trouble on another ECC's incident cannot be taken by one that the trouble does not concern.
 */
export async function whyUnavailable(
  reader: Reader,
  at: At,
  unit: Named,
): Promise<string | undefined> {
  if (!(await incidentOfUnit(reader, unit))) return undefined;
  const audiences = [
    ...(await reader.find(openActivations, { all: tagged({ unit: keyOf(unit) }) })).map(
      (it) => it.audience,
    ),
    ...(await openMaydays(reader, { unit: keyOf(unit) })).map((it) => audienceOf(maydayScope(it))),
  ];
  if (audiences.every((audience) => audience.includes(at.ecc))) return undefined;
  return `${unit.name} cannot be assigned now; ask ${unit.jurisdiction ?? 'its ECC'}`;
}

/** A unit is on one incident at a time, so assigning it here releases it there. */
export async function assign(work: Work, at: At, posting: Omit<Posting, 'listedCrew'>) {
  const { unit } = posting;
  const before = await incidentOfUnit(work, unit);
  if (before && before.id !== at.id) {
    const obstacle = await whyUnavailable(work, at, unit);
    if (obstacle) throw Problem.of('refused', obstacle);
    await decideOnIncident(work, before.id, (it) => decideRelease(it, unit));
  }
  const listedCrew = (await work.get(units, keyOf(unit)))?.crew;
  const taken = `${unit.name} of ${unit.jurisdiction ?? 'no jurisdiction'} was on another ECC's incident`;
  await decideOnIncident(work, at.id, (it, around) => [
    ...decideAssign(it, around, { ...posting, listedCrew }),
    ...(before && before.ecc !== at.ecc ? [warn(it, 'unit-taken', taken, { unit })] : []),
  ]);
}
