import { type Actor, Problem, refuse } from '#libs/contracts';
import { type Aggregate, type Reader, type Snapshot, tagged, type Work } from '#libs/event-store';
import { page, type Paging } from '#libs/operations';
import { incidentFor, incidents } from './incidents';

/** PARs, evacuations and PASS alarms all belong to one incident, and are found and shown alike. */
export const incidentTags = (isOpen: boolean, { id }: { id: string }) =>
  tagged({ open: isOpen, incident: id });

export const openOn = <State>(reader: Reader, of: Aggregate<State>, incident: string) =>
  reader.search(of, { all: tagged({ open: true, incident }) });

export const withClocks = <State>({ state, clocks }: Snapshot<State>) => ({ ...state, clocks });

export async function viewOf<State>(reader: Reader, of: Aggregate<State>, id: string) {
  const found = await reader.get(of.model, id);
  if (!found) throw Problem.of('not-found', `There is no such ${of.category}`);
  return withClocks(found);
}

export async function listOn<State, Item>(
  reader: Reader,
  of: Aggregate<State>,
  { caller, id, input }: { caller: Actor; id: string; input: Paging },
  view: (snapshot: Snapshot<State>) => Item | Promise<Item>,
) {
  await incidentFor(reader, caller, id);
  return page(reader, of.model, { all: tagged({ incident: id }) }, input, view);
}

/** Records on the incident a refusal that has no stream of its own to go on. */
export async function refuseOnIncident(
  work: Work,
  incident: string,
  step: string,
  reason: string,
): Promise<null> {
  await work.append(incidents, incident, refuse(step, reason));
  return null;
}
