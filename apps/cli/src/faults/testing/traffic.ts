import { setTimeout as sleep } from 'node:timers/promises';
import { Bell } from '#libs/event-store';
import type { Client } from './client';
import { diceFor } from './dice';
import type { Alarm, ConsoleNews, Shown } from './evidence';
import { JURISDICTIONS, SILENCE_MS, unitsOf } from './region';

const MIX: Alarm['kind'][] = [
  ...Array(6).fill('silent'),
  ...Array(2).fill('cleared'),
  'wrong-reply',
  'spoken',
];
const REPLIES = { cleared: 'all-clear', 'wrong-reply': 'other' };
const SHARE = { resent: 0.15, acknowledged: 0.2, pried: 0.05 };
const UNLISTED_RADIOS = 100_000;

export interface Load {
  seed: number;
  perSecond: number;
  /** How long a dispatcher waits for a request before leaving it to the checker. */
  patienceMs: number;
  /** By key, for alarms that must go a certain way. */
  scripted?: Record<string, { kind: Alarm['kind']; resent?: boolean; pried?: boolean }>;
}

/** Three ECCs' radios, dispatchers and consoles, and the ledger of what they were told. */
export class Traffic {
  readonly alarms: Alarm[] = [];
  readonly shown: Shown[] = [];
  readonly console: ConsoleNews[] = [];
  private readonly underWay: Promise<void>[] = [];
  private readonly free = new Map(JURISDICTIONS.map((id) => [id, unitsOf(id)]));
  private readonly requested = new Map<string, { bell: Bell; requestId?: string }>();

  constructor(
    private readonly dispatchers: Record<string, Client>,
    private readonly load: Load,
    private readonly ending: AbortSignal,
  ) {}

  async subscribe(): Promise<void> {
    const streams = JURISDICTIONS.flatMap((jurisdiction) =>
      ['activation-intake', 'law-enforcement-request'].map((service) =>
        this.dispatchers[jurisdiction].follow(`/services/${service}/stream`, {
          message: (entry) => this.hear(jurisdiction, entry),
        }),
      ),
    );
    const tell = (news) => this.console.push({ at: Date.now(), ...news });
    const board = this.dispatchers[JURISDICTIONS[0]].follow('/services/activation-intake/changes', {
      heartbeat: ({ troubles }) => tell({ troubles: troubles.map(({ kind }) => kind) }),
      refusal: ({ databaseDown }) => tell({ databaseDown }),
    });
    await Promise.all([...streams, board]);
  }

  /** Open loop: each alarm goes at its time, however the ones before it are faring. */
  async flow(goesOn: (sent: number) => boolean): Promise<void> {
    const start = performance.now();
    for (let sent = 0; goesOn(sent) && !this.ending.aborted; sent++) {
      this.raise(`alarm-${sent}`);
      await sleep(
        Math.max(0, start + ((sent + 1) * 1000) / this.load.perSecond - performance.now()),
      );
    }
    await Promise.all(this.underWay);
  }

  raise(key: string, script = this.load.scripted?.[key]): void {
    const dice = diceFor(this.load.seed, key);
    const jurisdiction = dice.pick(JURISDICTIONS);
    const alarm = { key, kind: script?.kind ?? dice.pick(MIX), jurisdiction, attempts: [] };
    const also = Object.entries(SHARE).map(([what, share]) => [what, dice.fraction() < share]);
    const plan = {
      ...Object.fromEntries(also),
      ...script,
      afterMs: dice.between(100, SILENCE_MS / 2),
    };
    const count = this.alarms.push(alarm);
    // A unit calls again only once its last emergency is over, or the two would rightly be joined.
    const free = this.free.get(jurisdiction);
    const unit = free.shift();
    const caller = unit ?? { name: `Visitor ${count}`, radio: UNLISTED_RADIOS + count };
    this.underWay.push(
      this.handle(alarm, caller, plan).then((isOver) => void (isOver && unit && free.push(unit))),
    );
  }

  private async handle(alarm: Alarm, unit, plan): Promise<boolean> {
    const { key, kind, jurisdiction } = alarm;
    const desk = this.dispatchers[jurisdiction];
    const act = (path, input = {}) => desk.call(path, { key: `${key} ${path}`, input });
    const [path, input] =
      kind === 'spoken'
        ? ['/distress-calls', { unit: unit.name, location: key }]
        : ['/alarms', { radio: unit.radio, reports: [key] }];
    const send = () => desk.call(path, { key, input }, alarm.attempts);

    const { activationId } = (await send()).body;
    if (!activationId) return false;
    const activation = `/activations/${activationId}`;
    await sleep(plan.afterMs);
    // As a feed does whose answer was lost on the way.
    if (plan.resent) await send();
    if (plan.acknowledged) await act(`${activation}/acknowledge`);
    if (plan.pried) {
      const neighbour = JURISDICTIONS.find((other) => other !== jurisdiction);
      alarm.neighbourGot = (await this.dispatchers[neighbour].call(activation)).status;
    }
    if (REPLIES[kind]) {
      const { status, body } = await act(`${activation}/reply`, { heard: REPLIES[kind] });
      alarm.reply = { status, phase: body.phase };
      if (body.phase === 'closed' && !body.distress) return true;
    }

    const request = this.requestFor(activationId);
    if (!request.requestId) await request.bell.listen()(this.load.patienceMs, this.ending);
    if (!request.requestId) return false;
    const secured = await act(`/law-requests/${request.requestId}/status`, { status: 'secured' });
    const resolved = await act(`${activation}/resolve`, { by: 'Dispatcher', reason: 'Crew safe' });
    return secured.status === 200 && resolved.status === 200;
  }

  private hear(jurisdiction: string, { type, about, requestId, ...entry }): void {
    const activationId =
      entry.activationId ?? about.find((it) => it.startsWith('activation/'))?.split('/')[1];
    this.shown.push({ at: Date.now(), jurisdiction, type, activationId });
    if (type === 'law.requested')
      Object.assign(this.requestFor(activationId), { requestId }).bell.ring();
  }

  private requestFor(activationId: string) {
    if (!this.requested.has(activationId)) this.requested.set(activationId, { bell: new Bell() });
    return this.requested.get(activationId);
  }
}
