import { z } from 'zod';
import { carrier, type LogEntry, secondsBetween } from '#libs/contracts';
import { type Reader, timers } from '#libs/event-store';
import { type Follower, parked } from '#libs/messaging';
import type { PostgresStore } from '#libs/postgres-store';
import type { Settings } from '../settings';
import { oncePerScrape, READ_WITHIN_MS, type Reading, type Sample } from './reading';

const recorded = z.object({ recordedtime: z.string() });

/** How long the first of these has waited, by the database's clock. */
async function waitOf(store: PostgresStore, [first]: LogEntry[]): Promise<number> {
  if (!first) return 0;
  const { recordedtime } = recorded.parse(JSON.parse(first.body));
  return Math.max(0, secondsBetween(recordedtime, await store.now()));
}

/** A deadline that never fires is in no histogram of lateness. */
export async function overdueSeconds(reader: Reader, store: PostgresStore): Promise<number> {
  const [first] = await reader.find(timers, { limit: 1 });
  return first ? Math.max(0, secondsBetween(first.dueAt, await store.now())) : 0;
}

function storeReadings(store: PostgresStore): Reading[] {
  return [
    {
      name: 'signal1_log_position',
      help: "The position of the last event in the service's own log. Absent without a database",
      read: async () => (await store.head()).position,
    },
    {
      name: 'signal1_events_bytes',
      help: "The size on disk of the service's events, its own and those it has received",
      async read() {
        const size = "SELECT pg_total_relation_size('events')::float8 AS bytes";
        return (await store.pool.query<{ bytes: number }>(size)).rows.map((row) => ({
          value: row.bytes,
        }));
      },
    },
    {
      name: 'signal1_timer_overdue_seconds',
      help: 'How long the oldest deadline that is due has waited to fire',
      read: (reader) => overdueSeconds(reader, store),
    },
    {
      name: 'signal1_parked_events',
      help: 'Events that the service could not handle, and is still retrying. `signal1 parked` lists them',
      read: async (reader) => (await reader.find(parked)).length,
    },
  ];
}

/** Lag is the age of the oldest event not yet taken, which means the same at any rate of events. */
function consumerReadings(
  store: PostgresStore,
  followers: Follower[],
  settings: Settings,
): Reading[] {
  const labelled =
    (value: (follower: Follower, reader: Reader) => Promise<Sample[]>) =>
    async (reader: Reader) => {
      const ofEach = followers.map(async (follower) =>
        (await value(follower, reader)).map((sample) => ({
          ...sample,
          labels: { source: follower.inbox.source, ...sample.labels },
        })),
      );
      return (await Promise.all(ofEach)).flat();
    };
  const unread = oncePerScrape(async () => {
    const ofEach = followers.map(async (follower) => {
      const { inbox } = follower;
      const after = await inbox.position();
      const limit = AbortSignal.timeout(READ_WITHIN_MS / 2);
      const entries = await settings
        .logOf(inbox.source)(after, 0, limit)
        .catch(() => undefined);
      return [follower, entries] as const;
    });
    return new Map(await Promise.all(ofEach));
  });
  return [
    {
      name: 'signal1_consumer_lag_seconds',
      help: "The age of the oldest event in a source's log that the service has not taken",
      read: labelled(async (follower, reader) => {
        const entries = (await unread(reader)).get(follower);
        return entries ? [{ value: await waitOf(store, entries) }] : [];
      }),
    },
    {
      name: 'signal1_source_reachable',
      help: "1 if the service can read a source's log directly, as it must when Kafka fails",
      read: labelled(async (follower, reader) => [
        { value: (await unread(reader)).get(follower) ? 1 : 0 },
      ]),
    },
    {
      name: 'signal1_carrier_in_use',
      help: "1 for the carrier that brings a source's events now, and 0 for the other",
      read: labelled((follower) =>
        Promise.resolve(
          carrier.options.map((each) => ({
            labels: { carrier: each },
            value: Number(follower.carrier === each),
          })),
        ),
      ),
    },
  ];
}

function relayReading(store: PostgresStore): Reading {
  return {
    name: 'signal1_relay_lag_seconds',
    help: "The age of the service's oldest event that Kafka has not accepted. Absent without Kafka",
    async read() {
      const { rows } = await store.pool.query<{ position: string }>('SELECT position FROM relay');
      return waitOf(store, await store.readOwn(Number(rows[0]?.position), 1));
    },
  };
}

/** What every service reports. */
export const platformReadings = (
  store: PostgresStore,
  followers: Follower[],
  settings: Settings,
): Reading[] => [
  ...storeReadings(store),
  ...consumerReadings(store, followers, settings),
  ...(settings.kafkaBrokers ? [relayReading(store)] : []),
];
