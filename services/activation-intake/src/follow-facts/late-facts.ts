import { keyOf, type Named, refOf } from '#libs/contracts';
import { react, type Reader, tagged, type Work } from '#libs/event-store';
import { incidentOfUnit, jurisdictions, onlyIncidentOn, radioKey } from '#libs/local-copies';
import { respond } from '#libs/policy';
import { activations, decide, openActivations } from '../activations';
import type { Activation } from '../domain/activation';
import { decideFound, decideIdentified, type Identification, reconsider } from '../domain/facts';
import { sceneFor } from '../domain/scene';
import { findOwner } from '../take-alarm/trace-alarm';

/** A unit that leaves its incident, or turns out to have none, is still last known to be there. */
export async function incidentNow(reader: Reader, it: Activation, unit: Named | null) {
  const found = unit
    ? await incidentOfUnit(reader, unit)
    : !it.incident && (await onlyIncidentOn(reader, it.selectedChannel));
  return found ? refOf(found) : it.incident;
}

export async function identifyAs(work: Work, it: Activation, found: Identification): Promise<void> {
  const seenAs = { ...found, incident: await incidentNow(work, it, found.unit) };
  await decide(work, it, (now, around) => decideIdentified(now, around, found), seenAs);
}

export const lateFacts = [
  react(
    ['incident.opened', 'incident.moved', 'unit.assigned', 'unit.released', 'command.established'],
    async (work, { data }) => {
      const unit = 'unit' in data ? keyOf(data.unit) : undefined;
      const concerned = await work.search(activations, {
        all: tagged({ status: 'open' }),
        any: tagged({ incident: data.incident.id, unit, unidentified: !unit }),
      });
      for (const it of concerned) {
        await decide(work, it, reconsider, { incident: await incidentNow(work, it, it.unit) });
      }
    },
  ),

  react(['directory.radios-changed'], async (work, { data: { saved } }) => {
    for (const it of await openActivations(work, { unidentified: true })) {
      const alias = saved.find(
        (each) =>
          radioKey(each) === radioKey({ system: it.system ?? each.system, id: it.radio ?? '' }),
      );
      if (!alias) continue;
      const { unit, assignedTo } = alias;
      await identifyAs(work, it, { unit, home: unit.jurisdiction, assignedTo });
    }
  }),

  react(['directory.list-applied'], async (work, { data: { kind } }) => {
    if (kind !== 'radios') return;
    for (const it of await openActivations(work, { unidentified: true })) {
      if (it.radio === null) continue;
      const near = (await work.get(jurisdictions, it.ecc))?.radioSystem;
      const { alias, home } = await findOwner(work, it.radio, it.system ?? undefined, near, it.ecc);
      if (!alias) continue;
      const { unit, assignedTo } = alias;
      await identifyAs(work, it, { unit, home: home?.id ?? null, assignedTo });
    }
  }),

  // The last that anyone was told is that it was over, so the whole response goes again.
  react(['law.requested'], async (work, { data: { again, activationId } }) => {
    const it = again ? await work.load(activations, activationId) : undefined;
    if (it?.phase === 'distress')
      await decide(work, it, (now, around) => respond('distress', sceneFor(now, around)));
  }),

  react(['unit.located'], async (work, { data: { unit, by } }) => {
    const [oldest] = by ? await openActivations(work, { unit: keyOf(unit) }) : [];
    if (oldest && by) await decide(work, oldest, (it, around) => decideFound(it, around, by));
  }),
];
