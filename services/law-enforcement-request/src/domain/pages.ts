import {
  distinct,
  type DomainEvent,
  event,
  type IssuedTask,
  type PageMessage,
  secondsBetween,
} from '#libs/contracts';
import { idFrom, type Pack } from '#libs/policy';
import { type Delivery, isOwed, isPage } from './delivery';

const MAX_PAGES_ALIKE = 3;
const MAX_PAGES = 10;
const REPEAT_AFTER_SECONDS = 60;

/** Whose contact lists a task is for. `audience` is everyone who may see its emergency. */
export function wantedBy(
  { action, to, ecc, desks }: IssuedTask,
  audience: string[],
): { role: string; jurisdictions: string[] } | undefined {
  if (action === 'lookout') return { role: 'lookout', jurisdictions: distinct([ecc, ...audience]) };
  if (action !== 'notify' || to === undefined) return undefined;
  // A task to notify a jurisdiction is addressed to it by name, and is on its dispatcher's desk.
  if (desks.some((desk) => desk.jurisdiction === to))
    return { role: 'dispatcher', jurisdictions: [to] };
  const commander = to === 'command' ? desks.find((desk) => desk.role === 'commander') : undefined;
  return { role: to, jurisdictions: [commander?.jurisdiction ?? ecc] };
}

/** A task may repeat for as long as its emergency lasts. Its pages must not. */
export function isWorthPaging({ timestamp, data }: PageMessage, earlier: Delivery[]): boolean {
  const alike = earlier.filter(({ message }) => isPage(message) && message.data.text === data.text);
  const isTooSoon = (it: Delivery) =>
    isOwed(it) || secondsBetween(it.message.timestamp, timestamp) < REPEAT_AFTER_SECONDS;
  return earlier.length < MAX_PAGES && alike.length < MAX_PAGES_ALIKE && !alike.some(isTooSoon);
}

/** The task is `phone`, which is never paged, so one failure cannot set off another. */
export function decideUnpaged(it: Delivery, { data }: PageMessage, pack: Pack): DomainEvent[] {
  const { taskId, ecc, role, text } = data;
  const supervisors = (it.desks ?? []).filter((desk) => desk.role === 'supervisor');
  return [
    event('task.issued', {
      taskId: idFrom(taskId, 'unpaged', it.endpointId),
      action: 'phone',
      title: pack.actions.phone ?? 'phone',
      ecc,
      // A supervisor is often paged because no dispatcher is answering.
      desks: [{ jurisdiction: ecc, role: 'dispatcher' }, ...supervisors],
      to: role,
      say: `The page to ${it.recipient} could not be delivered: ${text}`,
    }),
  ];
}
