import {
  type Deadline,
  type DomainEvent,
  event,
  EVERY_CLOCK,
  type Instant,
  repeatClock,
  setClock,
  stopClock,
} from '#libs/contracts';
import { holds, type Scene } from './scene';
import { listed, type Response } from './schema/parts';
import { channelsIn, citeOf, issueTasks, lapse, lapseAll } from './tasks';
import type { Trigger } from './vocabulary';

const RESPONSE = 'response:';
const REMINDER = 'reminder';

function carryOut(name: string, response: Response, scene: Scene): DomainEvent[] {
  const { holds: reason, ecc, incident, unit } = scene;
  const cite = citeOf(response);
  const hold = reason && { reason, ecc, pack: scene.pack.ref, ...cite };
  const passing = response.until !== undefined || response.every !== undefined;
  const events = issueTasks(response, scene, passing ? RESPONSE + name : undefined);
  if (hold) {
    for (const channel of channelsIn(scene, response.restrict)) {
      events.push(event('restriction.requested', { channel, ...hold }));
    }
    if (response.condition) events.push(event('condition.requested', hold));
  }
  if (response.startPar && incident)
    events.push(event('par.requested', { incident, unit, ...cite }));
  return events;
}

/** Stops the responses that were to last until this moment. */
export function stopResponses(trigger: Trigger, scene: Scene): DomainEvent[] {
  const ending = Object.entries(scene.pack.responses)
    .filter(([, response]) => listed(response.until).includes(trigger))
    .map(([name]) => RESPONSE + name);
  return ending.length > 0 ? [...ending.map(stopClock), lapse(scene, ...ending)] : [];
}

/** Does what the pack says follows this moment. Clocks that it starts count from `from`. */
export function respond(trigger: Trigger, scene: Scene, from: Instant = scene.now): DomainEvent[] {
  const starting = Object.entries(scene.pack.responses).filter(
    ([, response]) => listed(response.when).includes(trigger) && holds(response.if, scene.facts),
  );
  return [
    ...stopResponses(trigger, scene),
    ...starting.flatMap(([name, response]) => {
      const delay = response.after ?? response.every;
      return [
        ...(response.after === undefined ? carryOut(name, response, scene) : []),
        ...(delay === undefined ? [] : [setClock(RESPONSE + name, from, delay)]),
      ];
    }),
  ];
}

/** An open emergency that waits on a person still has a running clock (rule C5). */
export const startReminding = (scene: Scene, from: Instant = scene.now): DomainEvent =>
  setClock(REMINDER, from, scene.pack.reminder.every);

export const stopReminding = (): DomainEvent => stopClock(REMINDER);

/** Handles the clocks that this module sets, and fails loudly on any other. */
export function onPackClock({ clock, dueAt }: Deadline, scene: Scene): DomainEvent[] {
  const { pack, now } = scene;
  if (clock === REMINDER) {
    const again = repeatClock(clock, dueAt, pack.reminder.every, now);
    return [...issueTasks(pack.reminder, scene, REMINDER), again];
  }
  const name = clock.slice(RESPONSE.length);
  const response = pack.responses[name];
  if (!response) throw new Error(`The pack ${pack.pack} has no clock ${clock}`);
  const again = response.every ? [repeatClock(clock, dueAt, response.every, now)] : [];
  return [...carryOut(name, response, scene), ...again];
}

/** When something ends, so do its clocks, its passing prompts, and its holds on the radio. */
export const windUp = (scene: Scene, by?: string): DomainEvent[] => [
  stopClock(EVERY_CLOCK),
  lapseAll(scene),
  ...(scene.holds ? [event('holds.withdrawn', { reason: scene.holds, by })] : []),
];
