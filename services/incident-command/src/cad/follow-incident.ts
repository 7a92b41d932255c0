import { type CadFact, event, incidentKind, isSame, refOf } from '#libs/contracts';
import { meansResponderInTrouble } from '#libs/eido';
import type { Work } from '#libs/event-store';
import { bestGuess, channels } from '#libs/local-copies';
import { issueTasks } from '#libs/policy';
import { type Incident, sceneFor } from '../domain/incident';
import { decideClose, decideMove, decideRelocate } from '../domain/incident-rules';
import { decideOnIncident } from '../run-incident/incidents';
import { stillOpenOn } from '../run-incident/still-open';
import { airOn } from './open-incident';
import { APPLIED, held, overruling, type Verdict } from './verdict';

type Follow = (work: Work, it: Incident, fact: CadFact) => Promise<Verdict>;

/** A warning is seen by CAD and on the timeline. These need a person to look. */
const tellSupervisor = (work: Work, { id }: Incident, rule: string, say: string) =>
  decideOnIncident(work, id, (it, around) =>
    issueTasks(
      { rule, basis: 'default', tasks: [{ do: 'notify', to: 'supervisor', say }] },
      sceneFor(it, around),
      'cad',
    ),
  );

export const followKind: Follow = async (work, it, fact) => {
  const kind = incidentKind.parse(fact.value);
  // The kind picks the procedure, and trouble at a fire leaves it a fire.
  if (fact.codes.some(meansResponderInTrouble)) {
    const say = 'CAD has a responder in trouble on {incident}; declare a Mayday or distress if so';
    await tellSupervisor(work, it, 'C1', say);
  } else if (kind !== it.kind) {
    const reclassified = event('incident.reclassified', { incident: refOf(it), kind });
    await decideOnIncident(work, it.id, () => [reclassified]);
  }
  return APPLIED;
};

export const followLocation: Follow = async (work, it, fact) => {
  const differs = fact.value !== it.location;
  const ignoring = differs && `gave the address as ${fact.value}`;
  const lost = await overruling(work, fact, it.id, [fact], ignoring);
  if (!lost && differs) {
    await decideOnIncident(work, it.id, (now, around) => decideRelocate(now, around, fact.value));
  }
  return lost ?? APPLIED;
};

export const followChannel: Follow = async (work, it, fact) => {
  const channel = await bestGuess(work, channels, fact.value, [it.ecc]);
  const differs = !isSame(channel, it.channel);
  const ignoring = differs && `gave the channel as ${channel.name}`;
  const lost = await overruling(work, fact, it.id, [fact], ignoring);
  if (!lost && differs) {
    const air = await airOn(work, it.ecc, channel);
    const to = { channel, commandChannel: it.commandChannel };
    await decideOnIncident(work, it.id, (now, around) => decideMove(now, around, to, air));
  }
  return lost ?? APPLIED;
};

/** Closing waits for every emergency on the incident to be ended by those who may (rule C18). */
export const followState: Follow = async (work, it, fact) => {
  if (fact.value !== 'closed') return APPLIED;
  const stillOpen = await stillOpenOn(work, it.id);
  if (stillOpen.length === 0) {
    await decideOnIncident(work, it.id, (now, around) => decideClose(now, around, []));
    return APPLIED;
  }
  if (fact.fate === 'new') {
    await tellSupervisor(work, it, 'C18', 'CAD has closed {incident} with an emergency still open');
  }
  const message = `CAD closed the incident, which stays open until these end: ${stillOpen.join('; ')}`;
  return held('closing-held', message);
};
