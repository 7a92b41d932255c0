import type { DomainEvent } from '#libs/contracts';
import { react, tagged, type Work } from '#libs/event-store';
import { currentPack, lookAround } from '#libs/local-copies';
import { deliveries } from '../deliveries';
import {
  decideHeldUp,
  type Delivery,
  isOfRequest,
  isPage,
  lineOf,
  requestIdOf,
} from '../domain/delivery';
import { decideUnpaged } from '../domain/pages';
import { scopeOf } from '../domain/request';
import { decideUndelivered } from '../domain/request-messages';
import { requests } from '../requests';

/** A request may have changed hands since the message was queued; its outcome goes where it is now. */
export async function record(work: Work, it: Delivery, events: DomainEvent[]): Promise<void> {
  const requestId = requestIdOf(it);
  const request = requestId === undefined ? undefined : await work.load(requests, requestId);
  await work.append(deliveries, it.deliveryId, events, request && scopeOf(request));
}

async function tellAPerson(work: Work, it: Delivery): Promise<void> {
  const { message } = it;
  if (isPage(message)) {
    await record(work, it, decideUnpaged(it, message, await currentPack(work, message.data.ecc)));
  } else if (isOfRequest(message)) {
    const request = await work.load(requests, message.data.requestId);
    if (!request) return;
    const around = await lookAround(work, request);
    await work.append(requests, request.id, decideUndelivered(request, around, message, it));
  }
}

export const followFailures = [
  // Giving up raises the task again, since whoever settled it may be counting on a retry.
  react(['delivery.failed', 'delivery.abandoned'], async (work, { data }) => {
    const it = await work.load(deliveries, data.deliveryId);
    if (it) await tellAPerson(work, it);
  }),

  react(['delivery.requested', 'delivery.failed'], async (work, { data }) => {
    const it = await work.load(deliveries, data.deliveryId);
    if (!it) return;
    const line = await work.search(deliveries, { all: tagged({ owed: true, line: lineOf(it) }) });
    // A message that was only held up says nothing of whether the endpoint is failing now.
    if (!line.some(({ status, attempts }) => status === 'retrying' && attempts > 0)) return;
    for (const behind of line) await record(work, behind, decideHeldUp(behind));
  }),
];
