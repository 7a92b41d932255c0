import type { Alarm, Attempt, EventRow, Evidence } from '../evidence';

export const isAcknowledged = ({ status }: Attempt) => status >= 200 && status < 300;
export const ofType = (events: EventRow[], ...types: string[]) =>
  events.filter(({ type }) => types.includes(type));
export const iso = (ms: number) => new Date(ms).toISOString();

/** An alarm, beside everything that was recorded because of it. */
export interface Case extends Alarm {
  answers: Attempt[];
  /** The events that took it in. More than one means that it was doubled. */
  taken: EventRow[];
  /** Of its activation, and of any request that names that. */
  events: EventRow[];
}

export function casesOf({ alarms, events }: Evidence): Case[] {
  const byAlarm = Map.groupBy(events, ({ alarm }) => alarm);
  const byActivation = Map.groupBy(events, ({ activationId }) => activationId);
  return alarms.map((alarm) => {
    // A spoken call leaves its key only in the distress, a press only in the activation.
    const taken = ofType(
      byAlarm.get(alarm.key) ?? [],
      ...(alarm.kind === 'spoken'
        ? ['distress.declared', 'distress.repeated']
        : ['activation.opened', 'activation.repeated', 'activation.reported-again']),
    );
    const answers = alarm.attempts.filter(isAcknowledged);
    return {
      ...alarm,
      answers,
      taken,
      events: byActivation.get(taken[0]?.activationId ?? '') ?? [],
    };
  });
}

/** The alarm that each activation is of. */
export const byActivation = (cases: Case[]) =>
  new Map(cases.flatMap((it) => it.taken.map(({ activationId }) => [activationId, it])));
