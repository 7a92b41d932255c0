import { z } from 'zod';
import type { ServiceHealth } from './api';
import { instant, SERVICES, serviceName, type ServiceName } from './values';

/** A deadline that has waited longer than this to fire is stuck, and not merely being fired. */
export const OVERDUE_AFTER_SECONDS = 2;

export const TROUBLE_KINDS = ['unanswering', 'overdue', 'parked', 'kafka', 'redis'] as const;
export type TroubleKind = (typeof TROUBLE_KINDS)[number];

/** One way in which one service is doing less than it should. */
export interface Trouble {
  kind: TroubleKind;
  service: ServiceName;
}

/** A later release may name other kinds, which a console that stays open must still show. */
export const heardTrouble = z.object({ kind: z.string(), service: serviceName });
export type HeardTrouble = z.infer<typeof heardTrouble>;

/** What a stream sends every second. Only a stream of changes has `troubles`. */
export const heartbeat = z.object({ now: instant, troubles: z.array(heardTrouble).optional() });

/** Each service's word on itself, or why it gave none. One that was not asked is left out. */
export type HealthOfEach = Partial<Record<ServiceName, ServiceHealth | Error>>;

const HAS: Record<Exclude<TroubleKind, 'unanswering'>, (health: ServiceHealth) => boolean> = {
  overdue: ({ overdueSeconds = 0 }) => overdueSeconds > OVERDUE_AFTER_SECONDS,
  parked: ({ parked }) => parked > 0,
  // Without brokers the log is the carrier by design.
  kafka: ({ hasKafka = false, sources }) => hasKafka && sources.some((it) => it.carrier === 'log'),
  redis: ({ dependencies }) => dependencies?.redis === false,
};

/** The platform is degraded while this gives anything. The gravest kinds come first. */
export function troublesOf(answers: HealthOfEach): Trouble[] {
  const has = (kind: TroubleKind, answer: ServiceHealth | Error | undefined): boolean => {
    if (answer === undefined) return false;
    if (kind === 'unanswering') return !('sources' in answer);
    return 'sources' in answer && HAS[kind](answer);
  };
  return TROUBLE_KINDS.flatMap((kind) =>
    SERVICES.filter((service) => has(kind, answers[service])).map((service) => ({ kind, service })),
  );
}

export const isSameTrouble = (a: HeardTrouble, b: HeardTrouble): boolean =>
  a.kind === b.kind && a.service === b.service;
