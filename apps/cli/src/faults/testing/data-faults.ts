import { setTimeout as sleep } from 'node:timers/promises';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { parkedRoutes, SERVICES, topicOf } from '#libs/contracts';
import { range, until } from '#libs/testing';
import { scrape } from '../../testing/metrics';
import { SHOWN_WITHIN_MS } from './checks/outages';
import { schemaOf } from './rows';

const [INTAKE, LAW] = ['activation-intake', 'law-enforcement-request'] as const;
const BURST_EVERY_MS = 500;

/** Makes the requests' database refuse the distress of any alarm that is listed. */
export const POISON_TRAP = `
  CREATE TABLE public.poison (key text);
  CREATE FUNCTION public.choke() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN
    IF EXISTS (SELECT FROM public.poison WHERE strpos(NEW.body, '"' || key || '"') > 0) THEN
      RAISE 'poisoned';
    END IF;
    RETURN NEW;
  END $$;
  CREATE TRIGGER choke BEFORE INSERT ON ${schemaOf(LAW)}.events FOR EACH ROW
    WHEN (NEW.type = 'signal-one.distress.declared.v1') EXECUTE FUNCTION public.choke()`;

/** Writes to intake's topic in bursts, and counts the messages that the broker took. */
async function publish(cluster, ms: number, messagesNow) {
  const kafka = new Kafka({ brokers: [cluster.find('kafka').url], logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  let offsetsGained = 0;
  try {
    await producer.connect();
    for (const end = Date.now() + ms; Date.now() < end; await sleep(BURST_EVERY_MS)) {
      const messages = await messagesNow();
      const [{ errorCode }] = await producer.send({ topic: topicOf(INTAKE), messages });
      if (errorCode === 0) offsetsGained += messages.length;
    }
  } finally {
    await producer.disconnect();
  }
  return { offsetsGained };
}

const messageOf = ({ position, realm = 'live', body }) => ({
  key: realm,
  value: body,
  headers: { position: String(position) },
});

export const dataFaults = {
  /** The newest events again, out of order, some of them ahead of the relay's own copy. */
  duplicates: ({ cluster, rows, dice }, { ms }) =>
    publish(cluster, ms, async () => {
      const newest = await rows.query(
        `SELECT position, realm, body FROM ${schemaOf(INTAKE)}.events
         WHERE source = $1 ORDER BY position DESC LIMIT 100`,
        [INTAKE],
      );
      return dice.shuffled(newest).map(messageOf);
    }),

  /** Bytes that are of no log, and garbage in the very places of the events that come next. */
  junk: ({ cluster, rows, dice }, { ms }) =>
    publish(cluster, ms, async () => {
      const head = await rows.head(INTAKE);
      const garbage = ['{"specversion":', '{}', 'null', Buffer.from([0xff, 0, 0xfe])];
      return [
        ...garbage.map((value) => ({ value })),
        ...range(3).map((ahead) =>
          messageOf({ position: head + 1 + ahead, body: dice.pick(garbage) }),
        ),
      ];
    }),

  /** A distress that the requests' service cannot store, until the cause is mended. */
  async poison({ cluster, rows, traffic }, { ms }) {
    const alarm = `poisoned-${traffic.alarms.length}`;
    const parked = () => rows.query(`SELECT doc FROM ${schemaOf(LAW)}.parked`);
    let observed;
    await rows.query('INSERT INTO public.poison VALUES ($1)', [alarm]);
    try {
      traffic.raise(alarm, { kind: 'spoken' });
      await until(async () => (await parked()).length > 0, 'an event to be parked', 20_000);
      const parkedAt = Date.now();
      const isShown = () => traffic.console.at(-1).troubles?.includes('parked');
      await sleep(ms);
      await until(() => isShown() || Date.now() > parkedAt + SHOWN_WITHIN_MS);
      const streams = [...new Set((await parked()).map(({ doc }) => doc.stream))];
      const gauge = (await scrape(cluster.data, LAW)).value('signal1_parked_events');
      observed = { alarm, parkedAt, streams, gauge, retriedAt: Date.now() };
    } finally {
      await rows.query('DELETE FROM public.poison');
    }
    await cluster.api.call(parkedRoutes[LAW].retry);
    return { ...observed, parkedAfterRetry: (await parked()).length };
  },

  /** It holds an old snapshot and a transaction id, which stall a reader that waits for older writers. */
  async 'long-transaction'({ rows }, { ms }) {
    const session = await rows.pool.connect();
    try {
      const reads = SERVICES.map((it) => `SELECT FROM ${schemaOf(it)}.events LIMIT 1`);
      await session.query(
        `BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT pg_current_xact_id(); ${reads.join(';')}`,
      );
      await sleep(ms + 10);
      const age = 'SELECT extract(epoch FROM clock_timestamp() - now())::float8 * 1000 AS ms';
      return { heldMs: ms, openMs: (await session.query(age)).rows[0].ms };
    } finally {
      session.release(true);
    }
  },
};
