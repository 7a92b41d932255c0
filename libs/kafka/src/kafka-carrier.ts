import { setTimeout as sleep } from 'node:timers/promises';
import { CompressionTypes, type Kafka, type KafkaMessage, Partitioners } from 'kafkajs';
import { type LogEntry, type ServiceName, topicOf } from '#libs/contracts';
import { Bell, keepRunning, type Logger, type Running } from '#libs/event-store';
import { kafkaClient, type KafkaSecurity } from './kafka-client';
import { type Consumer, type Follower, LOG_BATCH } from '#libs/messaging';

/** Under a broker's default limit of 1 MiB for a batch. */
const MAX_BATCH_BYTES = 900_000;
/** Handled between heartbeats, which kafkajs sends only when asked. */
const SLICE = LOG_BATCH / 4;
const FETCH_WAIT_MS = 2000;
/** A frozen broker closes no connection, and kafkajs waits far longer for an answer. */
const SILENT_AFTER_MS = FETCH_WAIT_MS + 1500;
/** Longer than a request or a rebalance may take. After a broker's freeze, kafkajs can hang for good. */
const HUNG_AFTER_MS = 15_000;
const DISCONNECT_WITHIN_MS = 5000;
const LOOK_EVERY_MS = 1000;

function batchesOf(entries: LogEntry[]): { bytes: number; entries: LogEntry[] }[] {
  const batches: ReturnType<typeof batchesOf> = [];
  for (const entry of entries) {
    const bytes = Buffer.byteLength(entry.body) + 200;
    const last = batches.at(-1);
    if (!last || last.bytes + bytes > MAX_BATCH_BYTES) batches.push({ bytes, entries: [entry] });
    else Object.assign(last, { bytes: last.bytes + bytes }).entries.push(entry);
  }
  return batches;
}

export interface KafkaOptions extends KafkaSecurity {
  /** Which history the logs belong to. A restore begins a new one. */
  epoch?: string;
}

/**
 * A message that the relay did not write has no place in any log, and is passed over. So is one
 * from before a restore, whose position the restored log gives to another event.
 */
function entryOf({ key, value, headers }: KafkaMessage, epoch: string | undefined): LogEntry[] {
  if (headers?.epoch?.toString() !== epoch) return [];
  const position = Number(headers?.position?.toString());
  if (!Number.isSafeInteger(position) || !key || !value) return [];
  return [{ position, realm: key.toString(), body: value.toString() }];
}

/** The one place that knows kafkajs. Each service's log is a topic of one partition. */
export class KafkaCarrier {
  private readonly kafka: Kafka;
  private readonly producer;
  private readonly epoch?: string;
  private readonly topics = new Set<string>();

  constructor(
    private readonly service: ServiceName,
    brokers: string[],
    private readonly log: Logger,
    { epoch, ...security }: KafkaOptions = {},
  ) {
    this.epoch = epoch;
    this.kafka = kafkaClient(service, brokers, log, security);
    // Not idempotent: after a failure that mode can acknowledge a batch that it then drops.
    this.producer = this.kafka.producer({
      allowAutoTopicCreation: false,
      createPartitioner: Partitioners.DefaultPartitioner,
    });
  }

  async publish(entries: LogEntry[]): Promise<void> {
    const topic = topicOf(this.service);
    try {
      await this.ensureTopic(topic);
      await this.producer.connect();
      for (const batch of batchesOf(entries)) {
        const messages = batch.entries.map(({ position, realm, body }) => ({
          partition: 0,
          key: realm,
          value: body,
          headers: {
            'content-type': 'application/cloudevents+json',
            position: String(position),
            ...(this.epoch && { epoch: this.epoch }),
          },
        }));
        const oversized = batch.bytes > MAX_BATCH_BYTES;
        const compression = oversized ? CompressionTypes.GZIP : CompressionTypes.None;
        await this.producer.send({ topic, acks: -1, messages, compression });
      }
    } catch (error) {
      this.topics.clear();
      await this.producer.disconnect();
      throw error;
    }
  }

  /** A consumer for each source, so that one source's backlog never delays another's events. */
  subscribe(follower: Follower): Running {
    const { source } = follower.inbox;
    const topic = topicOf(source);
    return keepRunning(`consume ${topic}`, this.log, async (signal) => {
      await this.ensureTopic(topic);
      const consumer = this.kafka.consumer({
        groupId: `signal-one.${this.service}.from.${source}`,
        sessionTimeout: 6000,
        rebalanceTimeout: 8000,
        heartbeatInterval: 1500,
        maxWaitTimeInMs: FETCH_WAIT_MS,
        allowAutoTopicCreation: false,
        // kafkajs gives up for good on some errors, so every restart is left to this loop.
        retry: { retries: 2, restartOnFailure: () => Promise.resolve(false) },
      });
      const crashed = new Bell();
      const untilCrash = crashed.listen();
      let failure: Error | undefined;
      consumer.on(consumer.events.CRASH, ({ payload }) => {
        failure = payload.error;
        crashed.ring();
      });
      let [role, heardAt, isHandling]: [Consumer, number, boolean] = ['away', 0, false];
      let uncommitted: string | undefined;
      let isOver = false;
      const heard = () => {
        if (isOver) return;
        heardAt = performance.now();
        follower.consumerIs(role);
      };
      consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
        role = payload.memberAssignment[topic]?.length ? 'consuming' : 'standing by';
        heard();
      });
      consumer.on(consumer.events.HEARTBEAT, heard);
      try {
        await consumer.connect();
        await consumer.subscribe({ topic, fromBeginning: true });
        heardAt = performance.now();
        const joining = consumer.run({
          // An offset is only where to begin again, and committing each would hold up the next fetch.
          autoCommit: false,
          eachBatch: async (fetched) => {
            const entries = fetched.batch.messages.flatMap((each) => entryOf(each, this.epoch));
            isHandling = true;
            try {
              for (let from = 0; from < entries.length; from += SLICE) {
                await follower.fromKafka(entries.slice(from, from + SLICE));
                await fetched.heartbeat();
              }
            } finally {
              [isHandling, heardAt] = [false, performance.now()];
            }
            uncommitted = String(BigInt(fetched.batch.lastOffset()) + 1n);
          },
        });
        joining.catch((error: unknown) => (failure = error as Error));
        const isSilent = (ms: number) => !isHandling && performance.now() - heardAt > ms;
        while (!failure && !signal.aborted) {
          await untilCrash(LOOK_EVERY_MS, signal);
          if (isSilent(SILENT_AFTER_MS)) follower.consumerIs('away');
          if (isSilent(HUNG_AFTER_MS)) throw new Error('The consumer has gone silent');
          const offset = uncommitted;
          uncommitted = undefined;
          // One that fails, as in a rebalance, costs the next owner some duplicates.
          if (offset)
            consumer.commitOffsets([{ topic, partition: 0, offset }]).catch(() => undefined);
        }
        if (failure) throw failure;
      } catch (error) {
        follower.consumerIs('away');
        this.topics.delete(topic);
        throw error;
      } finally {
        // One that has hung may never let go, and must not speak for its successor.
        isOver = true;
        const patience = sleep(DISCONNECT_WITHIN_MS, undefined, { ref: false });
        await Promise.race([consumer.disconnect(), patience]);
      }
    });
  }

  close(): Promise<void> {
    return this.producer.disconnect();
  }

  private async ensureTopic(topic: string): Promise<void> {
    if (this.topics.has(topic)) return;
    const admin = this.kafka.admin();
    try {
      await admin.connect();
      if (!(await admin.listTopics()).includes(topic)) {
        // KRaft reports a new topic as unknown for a moment, which kafkajs's own wait cannot take.
        await admin.createTopics({ topics: [{ topic, numPartitions: 1 }], waitForLeaders: false });
      }
      this.topics.add(topic);
    } finally {
      await admin.disconnect();
    }
  }
}
