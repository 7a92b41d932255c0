import { type Actor, event, keyOf, type Named, Problem, refuse, routes } from '#libs/contracts';
import { type Reader, tagged, type Work } from '#libs/event-store';
import {
  bestGuess,
  channels,
  currentPack,
  firstEcc,
  identify,
  incidentFacts,
  units,
} from '#libs/local-copies';
import {
  belongsTo,
  command,
  mustBelongTo,
  ownJurisdiction,
  page,
  query,
  seenBy,
} from '#libs/operations';
import { citeOf, respond } from '#libs/policy';
import { type HeldChannel, isOrder } from '../domain/channel';
import { heldChannels, lift, restrict, sceneOn, stateOf } from './restrictions';

/** A channel takes orders from its owner, and from an ECC that is running an incident on it. */
async function authorityOver(work: Work, caller: Actor, channel: Named) {
  const using = await work.find(incidentFacts, { all: tagged({ channel: keyOf(channel) }) });
  const own = using.filter((incident) => belongsTo(caller, [incident.ecc]));
  const owner = await firstEcc(
    work,
    channel.jurisdiction,
    channel.namedBy,
    ownJurisdiction(caller),
  );
  const ecc = (own.length > 0 ? ownJurisdiction(caller) : undefined) ?? owner;
  const about = own.map((incident) => `incident/${incident.id}`);
  const pack = await currentPack(work, ecc);
  const scope = { jurisdiction: ecc, sharedWith: [], about };
  return { owner, pack, holder: { ecc, pack: pack.ref }, inUse: using.length > 0, scope };
}

const viewOf = (channel: Named, { reasons }: HeldChannel) => ({
  channel,
  restricted: reasons.length > 0,
  reasons: reasons.map((reason) => reason.kind),
});

const show = async (reader: Reader, channel: Named) =>
  viewOf(channel, await stateOf(reader, channel));

export const restrictionOperations = [
  query(routes.listRestrictions, (reader, { caller, input }) =>
    page(
      reader,
      heldChannels.model,
      { all: ['restricted', ...seenBy(caller)] },
      input,
      ({ id, state }) => viewOf(state.channel ?? { name: id, jurisdiction: null }, state),
    ),
  ),

  command(routes.restrictChannel, async (work, { caller, input }) => {
    const channel = await identify('channel', work, channels, input.channel, [
      ownJurisdiction(caller),
    ]);
    const { holder, scope, inUse } = await authorityOver(work, caller, channel);
    mustBelongTo(caller, holder.ecc);
    if (channel.jurisdiction === null && !inUse) {
      throw Problem.inField(
        'channel',
        `"${channel.name}" is not in the directory, and no incident uses it`,
      );
    }
    await restrict(work, { ...holder, channel, reason: { kind: 'order', id: holder.ecc } }, scope);
    return show(work, channel);
  }),

  command(routes.releaseChannel, async (work, { caller, input }) => {
    const channel = await identify('channel', work, channels, input.channel, [
      ownJurisdiction(caller),
    ]);
    const { scope, owner, holder } = await authorityOver(work, caller, channel);
    mustBelongTo(caller, holder.ecc);
    const it = await stateOf(work, channel);
    const orders = it.reasons.filter(
      (reason) => isOrder(reason) && belongsTo(caller, [owner, reason.id]),
    );
    if (orders.length > 0) {
      await lift(work, it, orders, scope, input.by ?? caller.name);
    } else {
      const why =
        it.reasons.length > 0
          ? "is held by an emergency, or by another ECC's order"
          : 'is not restricted';
      await work.append(
        heldChannels,
        keyOf(channel),
        refuse('release', `${channel.name} ${why}`),
        scope,
      );
    }
    return show(work, channel);
  }),

  // Emergency traffic takes the channel until it is released; priority traffic does not (rule C15).
  command(routes.reportTraffic, async (work, { caller, input: { kind, ...input } }) => {
    const near = [ownJurisdiction(caller)];
    const channel = await bestGuess(work, channels, input.channel, near);
    const unit = input.unit
      ? await bestGuess(work, units, input.unit, [channel.jurisdiction, ...near])
      : null;
    // Anyone who hears it may report it. On a neighbour's channel it becomes the neighbour's.
    const { holder, scope, pack } = await authorityOver(work, caller, channel);
    const answer = respond(kind, await sceneOn(work, channel, holder, unit));
    await work.append(
      heldChannels,
      keyOf(channel),
      [event('traffic.called', { kind, unit, channel }), ...answer],
      scope,
    );
    if (kind === 'emergency-traffic') {
      await restrict(
        work,
        { ...holder, ...citeOf(pack.emergencyTraffic), channel, reason: { kind, id: holder.ecc } },
        scope,
      );
    }
    const it = await stateOf(work, channel);
    // A neighbour learns of its own call, and not of what else holds the channel.
    const reasons = it.reasons.filter(
      (reason) => reason.kind === kind || belongsTo(caller, [holder.ecc]),
    );
    return viewOf(channel, { ...it, reasons });
  }),
];
