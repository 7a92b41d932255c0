import { z } from 'zod';
import { knownType, LIVE, type Page, type ParkedEvent } from '#libs/contracts';
import type { Engine } from '#libs/event-store';
import { type Inbox, type Parked, parked } from '#libs/messaging';
import { describeError } from './describe-error';

const typed = z.object({ type: z.string() });
const described = z.object({ message: z.string(), faults: z.array(z.string()).optional() });

function typeOf(body: string): string | null {
  try {
    return knownType(typed.parse(JSON.parse(body))) ?? null;
  } catch {
    return null;
  }
}

/** After its kind, a stream may go on to name a unit. An id that the platform made names nobody. */
function streamOf({ stream, position }: Parked): string {
  const [, kind = 'unknown', id] = /^([a-z-]+)(?:\/(.*))?$/s.exec(stream) ?? [];
  const isNameless = z.uuid().safeParse(id).success || stream === `unreadable/${position}`;
  return isNameless ? stream : kind;
}

/** The stored message may quote the event, so the latest failure is told as a log would tell it. */
function errorOf(entry: Parked, isBehind: boolean, inbox?: Inbox): string {
  if (isBehind) return 'Behind a parked event of its stream';
  const failure = described.safeParse(describeError(inbox?.failures.get(entry.position))).data;
  return failure
    ? [failure.message, ...(failure.faults ?? [])].join('; ')
    : 'Not yet tried by the replica that answered: retry to see why';
}

const allParked = (engine: Engine) => engine.reader(LIVE).find(parked);

export async function listParked(
  engine: Engine,
  inboxes: Inbox[],
  { limit, cursor = '' }: { limit: number; cursor?: string },
): Promise<Page<ParkedEvent>> {
  const all = await allParked(engine);
  const lineOf = ({ source, realm, stream }: Parked) => `${source} ${realm} ${stream}`;
  const lines = Map.groupBy(all, lineOf);
  const rest = all.filter((entry) => parked.key(entry) > cursor);
  const items = rest.slice(0, limit).map((entry) => ({
    source: entry.source,
    position: entry.position,
    live: entry.realm === LIVE,
    stream: streamOf(entry),
    type: typeOf(entry.body),
    error: errorOf(
      entry,
      lines.get(lineOf(entry))?.[0] !== entry,
      inboxes.find(({ source }) => source === entry.source),
    ),
  }));
  const last = rest[limit - 1];
  return { items, next: last && rest.length > limit ? parked.key(last) : null };
}

export async function retryParked(engine: Engine, inboxes: Inbox[]) {
  const tried = (await allParked(engine)).length;
  for (const inbox of inboxes) await inbox.retryParked();
  return { tried, parked: (await allParked(engine)).length };
}
