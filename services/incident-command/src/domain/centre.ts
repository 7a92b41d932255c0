import { type Citation, type DomainEvent, event, type HoldReason } from '#libs/contracts';
import { respond, type Scene } from '#libs/policy';
import { isReason } from './channel';

/** An ECC's own state: why it is on Condition 2, and whether its radio system is in failsoft. */
export interface Centre {
  reasons: HoldReason[];
  failsoft: boolean;
}

export const CALM: Centre = { reasons: [], failsoft: false };

export function evolveCentre(it: Centre = CALM, { type, data }: DomainEvent): Centre {
  switch (type) {
    case 'condition.reason-added':
      return { ...it, reasons: [...it.reasons, data.reason] };
    case 'condition.reason-ended':
      return { ...it, reasons: it.reasons.filter((each) => !isReason(data.reason)(each)) };
    case 'failsoft.changed':
      return { ...it, failsoft: data.failsoft };
    default:
      return it;
  }
}

export function decideRaise(
  it: Centre,
  reason: HoldReason,
  scene: Scene,
  cite: Partial<Citation> = {},
) {
  if (it.reasons.some(isReason(reason))) return [];
  const { ecc } = scene;
  const added = event('condition.reason-added', { ecc, reason });
  if (it.reasons.length > 0) return [added];
  return [
    added,
    event('condition.changed', { ...cite, ecc, condition: 2 }),
    ...respond('condition-2', scene),
  ];
}

/** Condition 2 lasts until its last reason ends, across incidents (rule C12). */
export function decideLower(it: Centre, reason: HoldReason, scene: Scene): DomainEvent[] {
  if (!it.reasons.some(isReason(reason))) return [];
  const { ecc } = scene;
  const ended = event('condition.reason-ended', { ecc, reason });
  if (it.reasons.length > 1) return [ended];
  return [
    ended,
    event('condition.changed', { ecc, condition: 1 }),
    ...respond('condition-1', scene),
  ];
}
