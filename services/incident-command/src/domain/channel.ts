import {
  type DataOf,
  type DomainEvent,
  event,
  type HoldReason,
  type Named,
  type PackRef,
} from '#libs/contracts';
import { including, respond, type Scene } from '#libs/policy';

export interface Holder {
  ecc: string;
  pack: PackRef;
}

export interface HeldChannel {
  channel: Named | null;
  reasons: HoldReason[];
  /** The ECCs that have held it since it was last free, and whether each has announced that. */
  holders: (Holder & { announced: boolean })[];
}

export const FREE: HeldChannel = { channel: null, reasons: [], holders: [] };

/** A reason that a person gave, and that a person must lift. Its id is their ECC's. */
export const isOrder = ({ kind }: HoldReason): boolean =>
  kind === 'order' || kind === 'emergency-traffic';

export const isReason = (a: HoldReason) => (b: HoldReason) => a.kind === b.kind && a.id === b.id;

export function evolveChannel(it: HeldChannel = FREE, { type, data }: DomainEvent): HeldChannel {
  switch (type) {
    case 'channel.reason-added': {
      const { channel, reason, ecc, pack, announced } = data;
      const holders = [...it.holders.filter((each) => each.ecc !== ecc), { ecc, pack, announced }];
      return { channel, reasons: [...it.reasons, reason], holders };
    }
    case 'channel.reason-ended':
      return { ...it, reasons: it.reasons.filter((each) => !isReason(data.reason)(each)) };
    case 'channel.released':
      return { ...it, holders: [] };
    default:
      return it;
  }
}

/** Only the first reason shows as a change of state (rule C12). */
export function decideRestrict(
  it: HeldChannel,
  request: DataOf<'restriction.requested'>,
  scene: Scene,
): DomainEvent[] {
  const { reason, ecc } = request;
  if (it.reasons.some(isReason(reason))) return [];
  const already = it.holders.some((each) => each.ecc === ecc && each.announced);
  const words = already
    ? []
    : respond('channel-restricted', including(scene, { facts: { restrictedFor: reason.kind } }));
  return [
    event('channel.reason-added', { ...request, announced: already || words.length > 0 }),
    ...(it.reasons.length > 0
      ? []
      : [event('channel.restricted', { ...request, cause: reason.kind })]),
    ...words,
  ];
}

/** A restriction lasts until its last reason ends. `scenes` are those of its holders. */
export function decideLift(it: HeldChannel, ending: HoldReason[], scenes: Scene[], by?: string) {
  const { channel } = it;
  const ended = it.reasons.filter((reason) => ending.some(isReason(reason)));
  if (!channel || ended.length === 0) return [];
  const events = ended.map((reason) => event('channel.reason-ended', { channel, reason, by }));
  if (ended.length < it.reasons.length) return events;
  return [
    ...events,
    event('channel.released', { channel, by }),
    ...scenes.flatMap((scene) => respond('channel-released', scene)),
  ];
}
