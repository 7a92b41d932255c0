import { type Engine, inSpan, keepRunning, type Logger, type Running } from '#libs/event-store';
import type { Delivery, Failure } from '../domain/delivery';
import { type Attempt, claim, dueAmong, owedDeliveries, settle, sweep } from './queue';

/** Makes one attempt, and answers with how it failed, if it did. It ends when the signal aborts. */
export type Transmit = (attempt: Attempt, stopping: AbortSignal) => Promise<Failure | undefined>;

/** For a message's next try. */
const POLL_MS = 250;
/** Another replica may have queued a message and died before saying so. */
const IDLE_POLL_MS = 1000;
/** For each endpoint, with no limit over all, so that one that hangs takes nothing from another. */
const MAX_AT_ONCE = 16;

/** Sends what is owed. The network is used between transactions, never in one. */
export function runSender(engine: Engine, transmit: Transmit, log: Logger): Running {
  const underWay = new Map<Promise<void>, Delivery>();
  let swept = false;

  async function make(attempt: Attempt, stopping: AbortSignal): Promise<void> {
    const { deliveryId, endpointId } = attempt.delivery;
    const fields = { deliveryId, endpointId, attempt: attempt.number };
    const failure = await transmit(attempt, stopping).catch((err: unknown): Failure => {
      log.error({ ...fields, err }, 'a message could not be composed');
      return { reason: 'the platform could not compose the message' };
    });
    const interrupted = failure && stopping.aborted;
    if (failure && !interrupted)
      log.warn({ ...fields, reason: failure.reason }, 'a delivery failed');
    await settle(engine, attempt, interrupted ? 'interrupted' : failure).catch((err: unknown) =>
      log.error({ ...fields, err }, 'an attempt was not recorded, and will be made again'),
    );
  }

  const loop = keepRunning('sender', log, async (stopping) => {
    if (!swept) await sweep(engine);
    swept = true;
    // Rung by a message being queued, and by the one ahead of it ending.
    const wait = engine.bells.own.listen();
    const owed = await owedDeliveries(engine);
    for (const due of await dueAmong(engine, owed)) {
      const busy = [...underWay.values()].filter((it) => it.endpointId === due.endpointId);
      if (stopping.aborted || busy.length >= MAX_AT_ONCE) continue;
      const attempt = await claim(engine, due.deliveryId);
      if (!attempt) continue;
      const attributes = {
        'signal1.service': engine.rules.name,
        'signal1.attempt': attempt.number,
      };
      const made: Promise<void> = inSpan(
        `deliver ${due.message.type}`,
        attempt.traceparent,
        attributes,
        () => make(attempt, stopping),
      ).finally(() => underWay.delete(made));
      underWay.set(made, due);
    }
    await wait(owed.length > 0 ? POLL_MS : IDLE_POLL_MS, stopping);
  });

  return {
    async stop() {
      await loop.stop();
      await Promise.all(underWay.keys());
    },
  };
}
