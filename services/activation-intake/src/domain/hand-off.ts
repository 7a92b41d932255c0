import { type DomainEvent, event, refuse } from '#libs/contracts';
import { including, respond } from '#libs/policy';
import { type Activation, who } from './activation';
import { sharedAmong } from './placing';
import { type Around, sceneFor } from './scene';

/** An offer changes nothing but who can see it: handling moves only on acceptance (rule C2). */
export function decideOffer(it: Activation, around: Around, to: string): DomainEvent[] {
  if (to === it.ecc) return refuse('hand-off', `${to} is already handling it`);
  const sharedWith = sharedAmong(it.ecc, ...it.sharedWith, to);
  const scene = including(sceneFor(it, around), { targets: { 'the-jurisdiction': [to] } });
  return [
    event('activation.hand-off-offered', { ...who(it), to, sharedWith }),
    ...respond('hand-off-offered', scene),
  ];
}

/** The clocks run on, under the pack that it opened with (rule C18). `around` is the new ECC's. */
export function decideAcceptance(it: Activation, around: Around, ecc: string): DomainEvent[] {
  if (it.offeredTo !== ecc) return refuse('accept-hand-off', `It has not been offered to ${ecc}`);
  const sharedWith = sharedAmong(ecc, ...it.sharedWith, it.ecc);
  return [
    event('activation.handed-off', { ...who(it), ecc, from: it.ecc, sharedWith }),
    ...respond('hand-off-accepted', sceneFor(it, around)),
  ];
}
