import { isSame, keyOf } from '#libs/contracts';
import { react, type Reader, tagged, type Work } from '#libs/event-store';
import { lookAround } from '#libs/local-copies';
import { newest } from '#libs/policy';
import type { LawRequest } from '../domain/request';
import {
  decideAbsorb,
  decideJoin,
  decideMerged,
  decideRenew,
  decideRequest,
  decideUpdate,
  type Details,
} from '../domain/request-rules';
import { requests } from '../requests';

const openRequests = (reader: Reader, anyOf: Parameters<typeof tagged>[0]) =>
  reader.search(requests, { all: tagged({ status: 'open' }), any: tagged(anyOf) });

/** Applies the changes, with the newest location that is known once they are made. */
async function update(work: Work, it: LawRequest, changes: Partial<Details> = {}): Promise<void> {
  const around = await lookAround(work, { ...it, ...changes });
  const identified = !isSame(it.unit, changes.unit) && changes.unit;
  const [own] = identified ? await openRequests(work, { unit: keyOf(identified) }) : [];
  if (own) {
    await work.append(requests, own.id, decideAbsorb(own, await lookAround(work, own), it));
    return work.append(requests, it.id, decideMerged(it, around, own.id));
  }
  // Until its unit was known, the location was only a guess from the channel.
  const location = identified
    ? (around.location ?? it.location)
    : newest(it.location, around.location);
  return work.append(requests, it.id, [
    ...decideUpdate(it, { ...changes, location }),
    ...decideRenew(it, around, around.incident?.ecc ?? it.jurisdiction),
  ]);
}

export const followDistress = [
  react(['distress.declared', 'distress.repeated'], async (work, { type, data: distress }) => {
    const { unit, radio, ecc, activationId: activation } = distress;
    const [open] = await openRequests(work, {
      activation,
      unit: unit && keyOf(unit),
      unidentified: !unit && radio && `${ecc} ${radio}`,
    });
    const around = await lookAround(work, distress);
    if (open) return work.append(requests, open.id, decideJoin(open, distress, around));
    const id = work.newId();
    return work.append(
      requests,
      id,
      decideRequest(id, { ...distress, again: type === 'distress.repeated' || undefined }, around),
    );
  }),

  react(
    [
      'activation.identified',
      'activation.radio-heard',
      'activation.updated',
      'activation.moved',
      'activation.handed-off',
    ],
    async (work, { type, data, jurisdiction, sharedWith }) => {
      for (const it of await openRequests(work, { activation: data.activationId })) {
        // The first activation names the request; one that joined a named one only widens who sees it.
        const leads = it.activations[0] === data.activationId || !it.unit;
        await update(work, it, {
          sharedWith: [jurisdiction, ...sharedWith],
          ...(leads && {
            unit: data.unit ?? it.unit,
            radio: data.radio ?? it.radio,
            ecc: jurisdiction,
          }),
          ...(leads && type === 'activation.updated' && { incident: data.incident }),
        });
      }
    },
  ),

  react(['unit.located', 'unit.assigned'], async (work, { data }) => {
    for (const it of await openRequests(work, { unit: keyOf(data.unit) })) await update(work, it);
  }),

  react(['incident.opened', 'incident.relocated'], async (work, { data }) => {
    for (const it of await openRequests(work, { incident: data.incident.id }))
      await update(work, it);
  }),
];
