import { z } from 'zod';
import { type ServiceName, serviceName } from '#libs/contracts';
import type { Logger } from '#libs/event-store';
import type { KafkaSecurity } from '#libs/kafka';
import type { LogSource } from '#libs/messaging';
import type { AccessSettings } from './access/settings';
import type { AskHealth } from './lookout';
import type { TlsFiles } from './transport-security';
import { commaList, readVariables } from './variables';

export interface Settings {
  databaseUrl: string;
  /** The schema's owner, used only to migrate and rebuild. */
  ownerUrl?: string;
  /** Wait for `signal1 migrate`, rather than migrate at start. */
  migratedByJob?: boolean;
  tokenSecret: string;
  /** Without it there is no sign-in provider, and the limits are the defaults. */
  access?: AccessSettings;
  /** Without brokers, services read one another's logs directly. */
  kafkaBrokers?: string[];
  kafkaSecurity?: KafkaSecurity;
  redisUrl?: string;
  redisTls?: TlsFiles;
  logOf(source: ServiceName): LogSource;
  /** Without it, consoles hear only of this service's own troubles. */
  healthOf?: AskHealth;
  log: Logger;
}

const port = z.coerce.number().int().min(0).max(65_535);

const environment = z.object({
  SIGNAL1_DATABASE_URL: z.url(),
  SIGNAL1_OWNER_DATABASE_URL: z.url().optional(),
  SIGNAL1_MIGRATE: z.enum(['start', 'job']).default('start'),
  SIGNAL1_DRAIN_SECONDS: z.coerce.number().min(0).max(300).default(0),
  SIGNAL1_TOKEN_SECRET: z.string().min(32, 'must be at least 32 characters'),
  SIGNAL1_HOST: z.string().default('127.0.0.1'),
  SIGNAL1_PORT: port,
  SIGNAL1_METRICS_PORT: port.optional(),
  SIGNAL1_KAFKA_BROKERS: commaList.optional(),
  SIGNAL1_REDIS_URL: z.url().optional(),
  SIGNAL1_PEERS: commaList
    .transform((pairs) => Object.fromEntries(pairs.map((pair) => pair.split('=', 2))) as object)
    .pipe(z.partialRecord(serviceName, z.url()))
    .default({}),
});
export type Environment = z.output<typeof environment>;

export const readEnvironment = (env: NodeJS.ProcessEnv): Environment =>
  readVariables(environment, env);
