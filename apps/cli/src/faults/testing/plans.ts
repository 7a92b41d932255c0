import { SERVICES } from '#libs/contracts';
import { REPLICAS } from './cluster';
import { diceFor } from './dice';

export const [INTAKE, LAW] = ['activation-intake', 'law-enforcement-request'];
const A_MINUTE_MS = 60_000;

/** A fault with its settings. It begins `afterMs` into its scene. */
export interface Planned {
  kind: string;
  target?: string;
  afterMs?: number;
  [setting: string]: unknown;
}

/** Faults that overlap. The next scene begins when all of them have healed. */
export type Scene = Planned[];

function faultsBy(dice) {
  const on = (kind, target, more = {}) => ({ kind, target, replica: dice.pick(REPLICAS), ...more });
  return {
    kill: (target, afterMs = 0) => on('kill', target, { afterMs }),
    freeze: (target, ms) => on('freeze', target, { ms }),
    skew: (target, ms, sign = dice.pick([-1, 1])) =>
      on('clock-skew', target, { ms, byMs: sign * A_MINUTE_MS }),
  };
}

/** Every kind of fault once, briefly, and side by side to save time. */
export function shortPlan(seed: number): Scene[] {
  const dice = diceFor(seed, 'plan');
  const { kill, freeze, skew } = faultsBy(dice);
  return [
    // First, while Kafka is sure to be carrying events.
    [
      { kind: 'duplicates', ms: 2000 },
      { kind: 'junk', ms: 2000 },
      { kind: 'poison', ms: 2000 },
      { kind: 'long-transaction', ms: 4000 },
      skew(INTAKE, 4000),
    ],
    [{ kind: 'kafka-killed', ms: 6000 }, { kind: 'redis-lost', ms: 4000 }, kill(INTAKE, 1000)],
    ...dice.shuffled([
      [kill(LAW), kill('incident-command')],
      [freeze(dice.pick([INTAKE, LAW]), 3000)],
      [{ kind: 'audit-and-directory-down', ms: 2000 }],
      [{ kind: 'rolling-restart', services: [INTAKE] }],
    ]),
    // Last, since nothing may follow it until the platform has had time to recover.
    [{ kind: dice.pick(['postgres-killed', 'postgres-restarted']), ms: 2500 }],
  ];
}

function round(dice, index: number): Scene[] {
  const { kill, freeze, skew } = faultsBy(dice);
  const either = (...choices) => choices[index % choices.length];
  const seconds = (low, high) => dice.between(low * 1000, high * 1000);
  return dice.shuffled([
    ...SERVICES.map((service) => [kill(service)]),
    [freeze(INTAKE, seconds(6, 12))],
    [freeze(LAW, seconds(6, 12))],
    [freeze(either('audit', 'incident-command', 'alias-directory'), seconds(6, 12))],
    // The carrier of last resort must itself survive losing a replica, and Redis.
    [
      { kind: either('kafka-killed', 'kafka-frozen'), ms: A_MINUTE_MS },
      kill(either(INTAKE, LAW), seconds(10, 20)),
      { kind: 'redis-lost', ms: 10_000, afterMs: seconds(30, 40) },
    ],
    [{ kind: either('postgres-killed', 'postgres-restarted'), ms: seconds(3, 6) }],
    [{ kind: 'redis-lost', ms: seconds(5, 10) }],
    [{ kind: 'audit-and-directory-down', ms: seconds(8, 12) }],
    [{ kind: 'rolling-restart', services: dice.shuffled([...SERVICES]) }],
    [{ kind: 'duplicates', ms: 4000 }],
    [{ kind: 'junk', ms: 4000 }],
    [
      { kind: 'long-transaction', ms: 20_000 },
      { kind: 'poison', ms: 12_000 },
    ],
    [skew(either(INTAKE, INTAKE, LAW), 10_000, either(1, -1))],
  ]);
}

/** Whole rounds, each of every fault, until there are at least that many. */
export function longPlan(seed: number, faults: number): Scene[] {
  const dice = diceFor(seed, 'plan');
  const scenes: Scene[] = [];
  for (let index = 0; scenes.flat().length < faults; index++) scenes.push(...round(dice, index));
  return scenes;
}
