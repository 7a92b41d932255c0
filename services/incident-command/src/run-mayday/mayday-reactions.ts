import { isSame, keyOf } from '#libs/contracts';
import { react } from '#libs/event-store';
import { incidentFacts } from '#libs/local-copies';
import {
  decideAcknowledge,
  decideNewCommand,
  decideRadioJoined,
  decideUpdate,
} from '../domain/mayday-calls';
import { decideAccidental } from '../domain/mayday-outcomes';
import { declare, incidentOf } from './declare';
import { decideOnMayday, maydays, openMaydays } from './maydays';

const NOTHING_NEW = { unit: null, member: null, channel: null, report: {} };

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
      if (it.origin !== 'button' || isSame(it.unit, unit)) continue;
      const incident = it.incident ?? (await incidentOf(work, { unit, channel: null }));
      await decideOnMayday(
        work,
        it,
        (now, around) => decideUpdate(now, { ...NOTHING_NEW, unit }, around),
        incident,
      );
    }
  }),

  react(['unit.assigned'], async (work, { data: { unit, incident } }) => {
    for (const it of await openMaydays(work, { unit: keyOf(unit) })) {
      if (!it.incident)
        await decideOnMayday(
          work,
          it,
          (now, around) => decideUpdate(now, NOTHING_NEW, around),
          incident,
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
