import { type Actor, event, keyOf, Problem, refuse, routes, stopClock } from '#libs/contracts';
import type { Work } from '#libs/event-store';
import {
  identify,
  mustBeEcc,
  packAt,
  radioKey,
  radios,
  unitAmong,
  units,
} from '#libs/local-copies';
import { belongsTo, command, mustBelongTo } from '#libs/operations';
import { activations, aroundOf, decide } from '../activations';
import { type Activation, who } from '../domain/activation';
import { decideAcceptance, decideOffer } from '../domain/hand-off';
import { CLOCKS, close, declareDistress } from '../domain/outcomes';
import { decideReply } from '../domain/reply';
import { decideAcknowledgement, decideVerdict } from '../domain/verdict';
import { identifyAs } from '../follow-facts/late-facts';
import { followRadio } from '../take-alarm/follow-radio';
import { findChannel } from '../take-alarm/trace-alarm';
import { activationFor, show } from './view';

/** A dispatcher of the handling ECC has it, so the supervisor need not be told (rule C5). */
export async function attend(work: Work, caller: Actor, it: Activation): Promise<void> {
  if (caller.role === 'commander' || !belongsTo(caller, [it.ecc])) return;
  await work.append(activations, it.id, [stopClock(CLOCKS.unattended)]);
}

/** Runs a step on an open activation that the caller can see, and answers with how it then stands. */
async function onOpen(
  work: Work,
  { caller, id }: { caller: Actor; id: string },
  step: string,
  act: (it: Activation) => Promise<void>,
) {
  const { state: it } = await activationFor(work, caller, id);
  if (it.phase === 'closed')
    await work.append(activations, id, refuse(step, 'It is already closed'));
  else await act(it);
  return show(work, caller, id);
}

/** A unit on the activation's incident is meant before another jurisdiction's of the same name. */
async function unitNear(work: Work, it: Activation, field: string, name: string) {
  const { incident } = await aroundOf(work, it);
  return (
    unitAmong(incident?.units ?? [], name) ?? identify(field, work, units, name, [it.home, it.ecc])
  );
}

export const activationCommands = [
  command(routes.acknowledgeActivation, (work, request) =>
    onOpen(work, request, 'acknowledge', async (it) => {
      const { caller, input } = request;
      const by = input.by ?? (caller.role === 'commander' ? 'command' : 'dispatcher');
      if (by === 'dispatcher') {
        if (caller.role === 'commander')
          throw Problem.inField('by', 'must be command, for a commander');
        mustBelongTo(caller, it.ecc);
      }
      // A dispatcher who passes on command's word has plainly taken it up.
      if (by === 'dispatcher' || caller.role !== 'administrator') await attend(work, caller, it);
      await decide(work, it, (now, around) => decideAcknowledgement(now, around, by));
    }),
  ),

  command(routes.recordReply, (work, request) =>
    onOpen(work, request, 'reply', async (it) => {
      const { caller, input } = request;
      mustBelongTo(caller, it.ecc);
      const known = ['nothing', ...Object.keys((await packAt(work, it.pack)).activation.replies)];
      if (input.heard === undefined ? input.words === undefined : !known.includes(input.heard)) {
        throw Problem.inField(
          'heard',
          `must be one of ${known.join(', ')}, unless words are given`,
        );
      }
      const from =
        input.from === undefined ? undefined : await unitNear(work, it, 'from', input.from);
      await attend(work, caller, it);
      await decide(work, it, (now, around) => decideReply(now, around, { ...input, from }));
    }),
  ),

  command(routes.recordVerdict, (work, request) =>
    onOpen(work, request, 'verdict', async (it) => {
      const { caller, input } = request;
      // Anyone concerned may make it graver; only the ECC or the incident's own people may close it.
      const host = (await aroundOf(work, it)).incident?.ecc ?? it.ecc;
      if (input.is === 'accidental') mustBelongTo(caller, it.ecc, host);
      await attend(work, caller, it);
      await decide(work, it, (now, around) => decideVerdict(now, around, input.is));
    }),
  ),

  command(routes.escalateActivation, (work, request) =>
    onOpen(work, request, 'escalate', async (it) => {
      await attend(work, request.caller, it);
      await decide(work, it, (now, around) =>
        declareDistress(now, around, 'escalated', around.pack.distress.escalated),
      );
    }),
  ),

  command(routes.resolveActivation, (work, request) =>
    onOpen(work, request, 'resolve', async (it) => {
      const { caller, input } = request;
      const host =
        caller.role === 'commander' ? (await aroundOf(work, it)).incident?.ecc : undefined;
      mustBelongTo(caller, host ?? it.ecc);
      await decide(work, it, (now, around) =>
        close(now, around, { outcome: 'resolved', ...input }),
      );
    }),
  ),

  command(routes.identifyActivation, (work, request) =>
    onOpen(work, request, 'identify', async (it) => {
      const unit = await unitNear(work, it, 'unit', request.input.unit);
      // A radio is held as the unit's other radios are.
      const [known = ''] = (await work.get(units, keyOf(unit)))?.radios ?? [];
      const sibling = await work.get(radios, radioKey({ system: it.system ?? '', id: known }));
      const assignedTo = sibling?.assignedTo ?? 'apparatus';
      await attend(work, request.caller, it);
      await identifyAs(work, it, { unit, home: unit.jurisdiction ?? it.home, assignedTo });
    }),
  ),

  command(routes.offerHandOff, (work, request) =>
    onOpen(work, request, 'hand-off', async (it) => {
      mustBelongTo(request.caller, it.ecc);
      const to = await mustBeEcc(work, 'ecc', request.input.ecc);
      await attend(work, request.caller, it);
      await decide(work, it, (now, around) => decideOffer(now, around, to.id));
    }),
  ),

  command(routes.acceptHandOff, (work, request) =>
    onOpen(work, request, 'accept-hand-off', async (it) => {
      const { ecc } = request.input;
      mustBelongTo(request.caller, ecc);
      await decide(work, it, (now, around) => decideAcceptance(now, around, ecc), { ecc });
    }),
  ),

  // After an all-clear the user is told to reset the radio, so a closed activation takes this too.
  command(routes.reportReset, async (work, { caller, id }) => {
    const { state: it } = await activationFor(work, caller, id);
    await work.append(activations, id, [event('activation.reset', who(it))]);
    return { activationId: id };
  }),

  command(routes.reportChannelChange, async (work, request) => {
    await onOpen(work, request, 'change-channel', async (it) => {
      await followRadio(work, it, {
        ...(await findChannel(work, request.input, [it.ecc, it.home])),
        always: true,
      });
    });
    return { activationId: request.id };
  }),
];
