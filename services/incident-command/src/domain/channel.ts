import {
  type DataOf,
  type DomainEvent,
  event,
  type HoldReason,
  type Named,
  type PackRef,
} from '#libs/contracts';
import { respond, type Scene } from '#libs/policy';

export interface Holder {
  ecc: string;
  pack: PackRef;
}

export interface HeldChannel {
  channel: Named | null;
  reasons: HoldReason[];
  /** The ECCs that have announced this restriction, and so must announce its end. */
  announcedBy: Holder[];
}

export const FREE: HeldChannel = { channel: null, reasons: [], announcedBy: [] };

export const OWN_ORDER: HoldReason = { kind: 'order', id: 'order' };
export const EMERGENCY_TRAFFIC: HoldReason = { kind: 'emergency-traffic', id: 'emergency-traffic' };

export const isReason = (a: HoldReason) => (b: HoldReason) => a.kind === b.kind && a.id === b.id;

export function evolveChannel(it: HeldChannel = FREE, { type, data }: DomainEvent): HeldChannel {
  switch (type) {
    case 'channel.reason-added': {
      const { channel, reason, ecc, pack } = data;
      const known = it.announcedBy.some((each) => each.ecc === ecc);
      const announcedBy = known ? it.announcedBy : [...it.announcedBy, { ecc, pack }];
      return { channel, reasons: [...it.reasons, reason], announcedBy };
    }
    case 'channel.reason-ended':
      return { ...it, reasons: it.reasons.filter((each) => !isReason(data.reason)(each)) };
    case 'channel.released':
      return { ...it, announcedBy: [] };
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
  const announced = it.announcedBy.some((each) => each.ecc === ecc);
  return [
    event('channel.reason-added', request),
    ...(it.reasons.length > 0
      ? []
      : [event('channel.restricted', { ...request, cause: reason.kind })]),
    ...(announced ? [] : respond('channel-restricted', scene)),
  ];
}

/** A restriction lasts until its last reason ends. `scenes` are those of its announcers. */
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
