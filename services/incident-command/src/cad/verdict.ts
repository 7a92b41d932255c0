import type { CadFact } from '#libs/contracts';
import type { Remark } from '#libs/eido';
import type { Reader } from '#libs/event-store';
import { timeOf } from '../domain/cad-record';
import { lastWordOn, type Subject } from './last-words';

/** What became of a fact, and what people should be told of that. */
export interface Verdict {
  fate: CadFact['fate'];
  remark?: Remark;
}

export const APPLIED: Verdict = { fate: 'applied' };
export const OVERRULED: Verdict = { fate: 'overruled' };

export const held = (code: string, message: string): Verdict => ({
  fate: 'held',
  remark: { code, message },
});

/**
 * A fact loses to any later word on its rivals. `ignoring` says what is then not done, which is
 * worth a warning only if a person and CAD disagree.
 */
export async function overruling(
  reader: Reader,
  fact: CadFact,
  incidentId: string | null,
  rivals: Subject[],
  ignoring: string | false,
): Promise<Verdict | undefined> {
  for (const rival of rivals) {
    const last = await lastWordOn(reader, rival, incidentId);
    if (!last || last.at <= timeOf(fact)) continue;
    if (last.by !== null || !ignoring) return OVERRULED;
    const message = `CAD ${ignoring}, but a person has decided otherwise since`;
    return { ...OVERRULED, remark: { code: 'cad-overruled', message } };
  }
  return undefined;
}
