import { cloudEvent, fromCloudEvent } from '#libs/contracts';
import { DocumentBuffer } from './document-buffer';
import type { Projector } from './projector';
import type { KeptRecord, RowChange, RowReader } from './store';

const BATCH = 500;

export interface ReplayTarget extends RowReader {
  readAll(after: number, limit: number): Promise<KeptRecord[]>;
  write(changes: RowChange[]): Promise<void> | void;
}

/** Projects the whole log into empty read models. No reaction runs. Returns the number of events. */
export async function replay(projector: Projector, target: ReplayTarget): Promise<number> {
  let sequence = 0;
  for (let batch; (batch = await target.readAll(sequence, BATCH)).length > 0;) {
    let open: { realm: string; documents: DocumentBuffer } | undefined;
    for (const record of batch) {
      sequence = record.sequence;
      const event = fromCloudEvent(cloudEvent.parse(JSON.parse(record.body)));
      if (!event) continue;
      if (open?.realm !== event.realm) {
        await target.write(open?.documents.changes() ?? []);
        open = { realm: event.realm, documents: new DocumentBuffer(target, event.realm) };
      }
      await projector.apply(open.documents, event);
    }
    await target.write(open?.documents.changes() ?? []);
  }
  return sequence;
}
