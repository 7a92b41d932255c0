import { audienceOf, type DomainEvent, keyOf, nameKey } from '#libs/contracts';
import { aggregate, type Reader, SEES, tagged, type Work } from '#libs/event-store';
import { jurisdictions, lookAround } from '#libs/local-copies';
import { type Activation, evolve, scopeOf } from './domain/activation';
import { decideDeadline } from './domain/procedure';
import type { Around } from './domain/scene';

export async function aroundOf(reader: Reader, it: Activation): Promise<Around> {
  const home = it.home === null ? undefined : await reader.get(jurisdictions, it.home);
  return {
    ...(await lookAround(reader, it)),
    homeName: home?.name ?? null,
    hotMicrophone: home?.hotMicrophone ?? 0,
  };
}

export const activations = aggregate<Activation>({
  category: 'activation',
  table: 'activations_v1',
  seen: SEES,
  oneTrace: true,
  evolve,
  scope: scopeOf,
  tags: (it) =>
    tagged({
      status: it.phase === 'closed' ? 'closed' : 'open',
      sees: audienceOf(scopeOf(it)),
      radio: it.radio,
      unit: it.unit && keyOf(it.unit),
      unitName: it.unit && nameKey(it.unit.name),
      unidentified: !it.unit,
      incident: it.incident?.id,
      mayday: it.maydayId,
      formerMayday: it.formerMaydays,
    }),
  narrow: ['status:open', 'radio:', 'unit', 'incident:'],
  onDeadline: async (work, it, deadline) => decideDeadline(it, await aroundOf(work, it), deadline),
});

/** Open activations, oldest first. */
export const openActivations = (reader: Reader, where: Parameters<typeof tagged>[0] = {}) =>
  reader.search(activations, { all: tagged({ status: 'open', ...where }) });

/** Decides on an activation. `seenAs` gives facts that the decision itself is about to record. */
export async function decide(
  work: Work,
  it: Activation,
  decision: (it: Activation, around: Around) => DomainEvent[],
  seenAs: Partial<Activation> = {},
): Promise<void> {
  const around = await aroundOf(work, { ...it, ...seenAs });
  await work.append(activations, it.id, decision(it, around));
}
