import { type Instant, LIVE, plusSeconds, serviceActor } from '#libs/contracts';
import { type Engine, tagged } from '#libs/event-store';
import { deliveries, tries } from '../deliveries';
import {
  backOffSeconds,
  bySequence,
  decideAttempt,
  type Delivery,
  type Failure,
  isOwed,
  lineOf,
} from '../domain/delivery';
import type { Endpoint } from '../domain/endpoint';
import { endpoints } from '../endpoints';
import { record } from '../queue-messages/follow-failures';

export const ATTEMPT_SECONDS = 10;
/** Longer than any attempt. If its replica dies, another takes the message after this. */
const CLAIM_SECONDS = ATTEMPT_SECONDS + 5;

/** One replica's right to try one message. */
export interface Attempt {
  delivery: Delivery;
  endpoint: Endpoint;
  number: number;
  at: Instant;
  /** The trace in which the message came to be owed. */
  traceparent?: string;
}

export const owedDeliveries = (engine: Engine): Promise<Delivery[]> =>
  engine.reader(LIVE).search(deliveries, { all: tagged({ owed: true }) });

/** The first message of each line, if it may be tried now; the least tried come first. */
export async function dueAmong(engine: Engine, owed: Delivery[]): Promise<Delivery[]> {
  if (owed.length === 0) return [];
  const tried = new Map((await engine.reader(LIVE).find(tries)).map((it) => [it.deliveryId, it]));
  const countOf = (it: Delivery) => tried.get(it.deliveryId)?.count ?? 0;
  const now = await engine.store.now();
  return [...Map.groupBy(owed, lineOf).values()]
    .flatMap((line) => line.sort(bySequence).slice(0, 1))
    .filter((it) => (tried.get(it.deliveryId)?.notBefore ?? now) <= now)
    .sort((a, b) => countOf(a) - countOf(b));
}

/** However many replicas saw it due, one gets it: its rows are read again under the lock. */
export async function claim(engine: Engine, deliveryId: string): Promise<Attempt | undefined> {
  const { result } = await engine.transact(LIVE, async (session) => {
    const { now } = session;
    const { state: delivery, traceparent } =
      (await session.get(deliveries.model, deliveryId)) ?? {};
    const tried = await session.get(tries, deliveryId);
    if (!delivery || !isOwed(delivery) || (tried && tried.notBefore > now)) return undefined;
    const endpoint = await session.load(endpoints, delivery.endpointId);
    if (!endpoint) throw new Error(`The delivery ${deliveryId} has no endpoint`);
    const count = (tried?.count ?? delivery.attempts) + 1;
    const notBefore = plusSeconds(now, CLAIM_SECONDS);
    session.documents.put(tries, { ...tried, deliveryId, count, notBefore });
    return { delivery, endpoint, number: count, at: now, traceparent };
  });
  return result;
}

/** An attempt that was `interrupted`, by its replica stopping, is no fault of the endpoint's. */
export async function settle(
  engine: Engine,
  { delivery: { deliveryId }, number }: Attempt,
  failure: Failure | 'interrupted' | undefined,
): Promise<void> {
  await engine.transact(LIVE, async (session) => {
    const { now, documents } = session;
    const snapshot = await session.get(deliveries.model, deliveryId);
    const tried = await session.get(tries, deliveryId);
    // Once a claim has passed to another replica, only a success is still news.
    if (!snapshot || (failure && tried?.count !== number)) return;
    if (failure !== 'interrupted') {
      const cause = { actor: serviceActor(engine.rules.name), causationId: snapshot.firstEvent };
      const events = decideAttempt(snapshot.state, number, failure, now);
      await session.run(cause, (work) => record(work, snapshot.state, events));
    }
    const after = await session.load(deliveries, deliveryId);
    if (!failure || !tried || !after || !isOwed(after)) documents.remove(tries, deliveryId);
    else if (failure === 'interrupted') documents.put(tries, { ...tried, notBefore: now });
    else {
      const notBefore = plusSeconds(now, backOffSeconds(number, failure));
      documents.put(tries, { ...tried, notBefore, failure: failure.reason });
    }
  });
}

/** Forgets the tries of messages that ended between attempts, as when their endpoint was removed. */
export async function sweep(engine: Engine): Promise<void> {
  await engine.transact(LIVE, async (session) => {
    for (const { deliveryId } of await session.find(tries)) {
      const it = await session.load(deliveries, deliveryId);
      if (!it || !isOwed(it)) session.documents.remove(tries, deliveryId);
    }
  });
}
