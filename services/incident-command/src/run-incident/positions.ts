import { distinct, event, keyOf, routes } from '#libs/contracts';
import { plainStream, tagged } from '#libs/event-store';
import { firstEcc, identify, incidentOfUnit, units } from '#libs/local-copies';
import { command, mustBelongTo, ownJurisdiction } from '#libs/operations';
import { openActivations } from './activations-copy';

export const unitStreams = plainStream('unit', 'unit_streams_v1');

/** A position can move a request for law enforcement, so only those concerned may give one. */
export const reportPosition = command(routes.reportPosition, async (work, { caller, input }) => {
  const near = [ownJurisdiction(caller)];
  const unit = await identify('unit', work, units, input.unit, near);
  const by = input.by === undefined ? null : await identify('by', work, units, input.by, near);
  const incident = await incidentOfUnit(work, unit);
  const activations = await work.find(openActivations, { all: tagged({ unit: keyOf(unit) }) });

  const jurisdiction = await firstEcc(work, unit.jurisdiction, incident?.ecc, ...near);
  const others = distinct([incident?.ecc, ...activations.flatMap((it) => it.audience)]);
  if (!others.includes(caller.jurisdiction)) mustBelongTo(caller, jurisdiction);

  const location = { text: input.location, asOf: work.now };
  await work.append(unitStreams, keyOf(unit), [event('unit.located', { unit, location, by })], {
    jurisdiction,
    sharedWith: others.filter((id) => id !== jurisdiction),
    about: distinct([
      incident && `incident/${incident.id}`,
      ...activations.map((it) => `activation/${it.id}`),
    ]),
  });
  return { unit, location };
});
