import { audienceOf, isSame, keyOf } from '#libs/contracts';
import { react, type Work } from '#libs/event-store';
import { incidentFacts } from '#libs/local-copies';
import { respond } from '#libs/policy';
import { maydayScene, maydayScope } from '../domain/mayday';
import {
  decideAcknowledge,
  decideNewCommand,
  decideRadioJoined,
  decideRadioLeft,
  onlyTheGaps,
} from '../domain/mayday-calls';
import { decideAccidental } from '../domain/mayday-outcomes';
import { declare, incidentOf } from './declare';
import { addToMayday, decideOnMayday, maydays, openMaydays, reopen } from './maydays';

const NOTHING_NEW = { unit: null, member: null, channel: null, report: {} };

const CALLED = {
  ...NOTHING_NEW,
  kind: 'trapped',
  report: { situation: 'The member has called Mayday' },
};

/** A member has answered a hail with "Mayday", and their press already belongs to one. */
async function heardAgain(work: Work, id: string): Promise<boolean> {
  const it = await work.load(maydays, id);
  if (!it) return false;
  if (it.mergedInto) return heardAgain(work, it.mergedInto);
  if (it.status === 'open')
    await addToMayday(work, it, { ...onlyTheGaps(it, CALLED), kind: CALLED.kind });
  else await reopen(work, it, { by: work.actor.name, reason: CALLED.report.situation });
  return true;
}

export const maydayReactions = [
  react(['mayday.requested'], async (work, { data, actor }) => {
    const {
      maydayId,
      origin,
      radio,
      activationId,
      rule,
      clause,
      basis,
      unit,
      member,
      channel,
      kind,
    } = data;
    const byCommand = data.byCommand ? actor.name : undefined;
    const said = { unit, member, channel, kind, report: data.report ?? {}, byCommand };
    if (await heardAgain(work, maydayId)) return;
    const named = data.incident ? await work.get(incidentFacts, data.incident.id) : undefined;
    const where = { incident: await incidentOf(work, said, named), heardAt: [data.ecc] };
    await declare(
      work,
      said,
      { maydayId, origin, radio, activationId, rule, clause, basis },
      where,
    );
  }),

  react(['activation.joined-mayday'], async (work, { data }) => {
    const it = await work.load(maydays, data.maydayId);
    if (it) await decideOnMayday(work, it, (now, around) => decideRadioJoined(now, around, data));
  }),

  react(['activation.left-mayday', 'activation.joined-mayday'], async (work, { type, data }) => {
    const it = await work.load(
      maydays,
      (type === 'activation.left-mayday' ? data.maydayId : data.from) ?? '',
    );
    if (it) await work.append(maydays, it.id, decideRadioLeft(it, data.activationId));
  }),

  // A commander who judges an alarm to be an emergency has heard the Mayday that it belongs to.
  react(['activation.verdict-given'], async (work, { data, actor }) => {
    if (data.verdict !== 'emergency') return;
    for (const it of await openMaydays(work, { activation: data.activationId })) {
      if (!it.acknowledged)
        await decideOnMayday(work, it, (now, around) => decideAcknowledge(now, around, actor.name));
    }
  }),

  react(['activation.closed'], async (work, { data: { clearsMayday }, actor }) => {
    const it = clearsMayday === undefined ? undefined : await work.load(maydays, clearsMayday);
    if (it)
      await decideOnMayday(work, it, (now, around) => decideAccidental(now, around, actor.name));
  }),

  react(['activation.identified'], async (work, { data: { activationId, unit } }) => {
    for (const it of await openMaydays(work, { activation: activationId })) {
      if (it.origin !== 'button' || it.activations[0] !== activationId || isSame(it.unit, unit))
        continue;
      const incident = it.incident ?? (await incidentOf(work, { unit, channel: null }));
      await addToMayday(work, it, { ...NOTHING_NEW, unit }, incident);
    }
  }),

  react(['unit.assigned'], async (work, { data: { unit, incident }, jurisdiction }) => {
    for (const it of await openMaydays(work, { unit: keyOf(unit) })) {
      // An ECC that the Mayday does not concern cannot make it its own by assigning the unit.
      const concerned = audienceOf(maydayScope(it)).includes(jurisdiction);
      if (!it.incident && concerned) await addToMayday(work, it, NOTHING_NEW, incident);
    }
  }),

  react(['unit.released'], async (work, { data: { incident, hadCommand } }) => {
    for (const it of hadCommand ? await openMaydays(work, { incident: incident.id }) : []) {
      await decideOnMayday(work, it, (now, around) =>
        respond('mayday-lost-command', maydayScene(now, around)),
      );
    }
  }),

  react(['command.established'], async (work, { data: { incident, unit, from } }) => {
    if (isSame(unit, from)) return;
    for (const it of await openMaydays(work, { incident: incident.id })) {
      await decideOnMayday(work, it, (now, around) => decideNewCommand(now, around, from !== null));
    }
  }),
];
