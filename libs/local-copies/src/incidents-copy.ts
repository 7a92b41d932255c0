import {
  distinctNamed,
  type IncidentFacts,
  keyOf,
  type Named,
  nameKey,
  type Place,
} from '#libs/contracts';
import {
  type DocumentReader,
  project,
  type Projection,
  type ReadModel,
  tagged,
} from '#libs/event-store';
import { CHANGES_TO_AN_INCIDENT, evolveFacts, openedFacts } from './incident-facts';

/** The units and channels on an incident that the directory does not list. */
export const unlistedOn = ({ units, channel, commandChannel }: IncidentFacts): Named[] =>
  distinctNamed([...units.map(({ unit }) => unit), channel, commandChannel]).filter(
    (it) => !it.jurisdiction,
  );

export const incidentFacts: ReadModel<IncidentFacts> = {
  table: 'incident_facts_v1',
  key: (incident) => incident.id,
  tags: (it) =>
    it.closedAt
      ? []
      : tagged({
          unit: it.units.map(({ unit }) => keyOf(unit)),
          channel: distinctNamed([it.channel, it.commandChannel]).map(keyOf),
          unlisted: unlistedOn(it).map(({ name }) => nameKey(name)),
        }),
};

/** The later of a unit's reported position and the address that it was sent to (rule C9). */
export const whereabouts: ReadModel<{ unit: Named; location: Place }> = {
  table: 'whereabouts_v1',
  key: ({ unit }) => keyOf(unit),
};

export const incidentsCopy: Projection = {
  models: [incidentFacts, whereabouts],
  handlers: [
    project(['incident.opened'], (to, { data }) => to.put(incidentFacts, openedFacts(data))),
    project(CHANGES_TO_AN_INCIDENT, async (to, event) => {
      const incident = await to.get(incidentFacts, event.data.incident.id);
      if (!incident) throw new Error(`${event.type} came before its incident was opened`);
      to.put(incidentFacts, evolveFacts(incident, event));
    }),
    project(['unit.assigned', 'unit.located'], (to, { data: { unit, location } }) => {
      to.put(whereabouts, { unit, location });
    }),
    project(['incident.relocated'], (to, { data: { units, location } }) => {
      for (const unit of units) to.put(whereabouts, { unit, location });
    }),
  ],
};

export async function incidentOfUnit(reader: DocumentReader, unit: Named | null) {
  if (!unit) return null;
  return (await reader.find(incidentFacts, { all: tagged({ unit: keyOf(unit) }) }))[0] ?? null;
}

/** Null unless exactly one open incident uses the channel (rules C3 and C10). */
export async function onlyIncidentOn(reader: DocumentReader, channel: Named | null | undefined) {
  if (!channel) return null;
  const [only, ...more] = await reader.find(incidentFacts, {
    all: tagged({ channel: keyOf(channel) }),
  });
  return more.length === 0 ? (only ?? null) : null;
}
