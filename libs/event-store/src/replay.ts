import { cloudEvent, fromCloudEvent, type RecordedEvent } from '#libs/contracts';
import { Pace } from '#libs/input';
import { DocumentBuffer } from './document-buffer';
import type { Projector } from './projector';
import type { KeptRecord, RowChange, RowReader } from './store';

const BATCH = 500;

export interface ReplayTarget extends RowReader {
  readAll(after: number, limit: number): Promise<KeptRecord[]>;
  write(changes: RowChange[]): unknown;
}

export interface ReplayOptions {
  /** The last event that the read models already hold. */
  after?: number;
  onProgress?: (sequence: number) => Promise<void>;
}

function eventIn({ sequence, body }: KeptRecord): RecordedEvent | undefined {
  try {
    return fromCloudEvent(cloudEvent.parse(JSON.parse(body)));
  } catch (cause) {
    throw new Error(`Event ${sequence} of the log cannot be read`, { cause });
  }
}

/** Projects the log into read models. No reaction runs. Returns the last event's sequence number. */
export async function replay(
  projector: Projector,
  target: ReplayTarget,
  { after = 0, onProgress }: ReplayOptions = {},
): Promise<number> {
  const pace = new Pace();
  let sequence = after;
  // A short batch was the end when it was read. Waiting for an empty one could take for ever.
  for (let more = true; more;) {
    const batch = await target.readAll(sequence, BATCH);
    let open: { realm: string; documents: DocumentBuffer } | undefined;
    for (const record of batch) {
      sequence = record.sequence;
      const event = eventIn(record);
      if (!event) continue;
      if (open?.realm !== event.realm) {
        await target.write(open?.documents.changes() ?? []);
        open = { realm: event.realm, documents: new DocumentBuffer(target, event.realm) };
      }
      await projector.apply(open.documents, event);
      if (pace.isDue()) await pace.rest();
    }
    await target.write(open?.documents.changes() ?? []);
    await onProgress?.(sequence);
    more = batch.length === BATCH;
  }
  return sequence;
}
