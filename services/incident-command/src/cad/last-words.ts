import { type CadFact, type Instant, keyOf, type Named } from '#libs/contracts';
import {
  type DocumentReader,
  type Documents,
  project,
  type Projection,
  type ReadModel,
} from '#libs/event-store';
import { subjectOf, timeOf } from '../domain/cad-record';

/** Who last decided something that both CAD and people can decide, and when. */
interface LastWord {
  key: string;
  incidentId: string | null;
  at: Instant;
  /** The CAD record, or null for a person. */
  by: string | null;
}

const lastWords: ReadModel<LastWord> = { table: 'cad_last_words_v1', key: (it) => it.key };

export type Subject = Pick<CadFact, 'topic' | 'unit'> & { value?: string };

export const assignmentOfUnit = (unit: Named): Subject => ({ topic: 'presence', unit });
export const releaseOfUnit = (unit: Named): Subject => ({ topic: 'presence', unit, value: 'off' });

const isRelease = ({ topic, value }: Subject) => topic === 'presence' && value === 'off';

function keyFor(subject: Subject, incidentId: string | null): string {
  if (!subject.unit) return `${subject.topic}:${incidentId ?? ''}`;
  return isRelease(subject) ? `release:${keyOf(subject.unit)}` : subjectOf(subject);
}

/** A unit's assignment and position are its own, but its release counts for one incident only. */
export async function lastWordOn(
  reader: DocumentReader,
  subject: Subject,
  incidentId: string | null,
) {
  const last = await reader.get(lastWords, keyFor(subject, incidentId));
  return isRelease(subject) && last?.incidentId !== incidentId ? undefined : last;
}

const note = (to: Documents, subject: Subject, word: Omit<LastWord, 'key'>) =>
  to.put(lastWords, { ...word, key: keyFor(subject, word.incidentId) });

const TOPICS = {
  'incident.closed': 'state',
  'incident.relocated': 'location',
  'incident.moved': 'channel',
} as const;

/** Every change counts as a person's until `cad.settled`, which follows at once, claims it. */
export const lastWordsProjection: Projection = {
  models: [lastWords],
  handlers: [
    project(['incident.closed', 'incident.relocated', 'incident.moved'], (to, event) => {
      const word = { incidentId: event.data.incident.id, at: event.time, by: null };
      note(to, { topic: TOPICS[event.type], unit: null }, word);
    }),
    project(['unit.released'], (to, { data: { unit, incident }, time: at }) => {
      note(to, releaseOfUnit(unit), { incidentId: incident.id, at, by: null });
    }),
    project(['unit.assigned'], (to, { data: { unit, incident }, time: at }) => {
      note(to, assignmentOfUnit(unit), { incidentId: incident.id, at, by: null });
      // A move begins with a release, which is nobody's word against the incident that it left.
      to.remove(lastWords, keyFor(releaseOfUnit(unit), null));
    }),
    project(['unit.located'], (to, { data: { unit }, time: at }) => {
      note(to, { topic: 'position', unit }, { incidentId: null, at, by: null });
    }),
    // That a unit is still on an incident outranks a late word of its being sent to another.
    project(['cad.heard'], async (to, { data: { recordId, facts } }) => {
      for (const fact of facts.filter(({ unit, fate }) => unit && fate === 'applied')) {
        const last = await lastWordOn(to, fact, null);
        if (last?.by === recordId) to.put(lastWords, { ...last, at: timeOf(fact) });
      }
    }),
    project(['cad.settled'], async (to, { data: { recordId, incidentId, facts } }) => {
      for (const fact of facts.filter(({ fate }) => fate === 'applied')) {
        if (isRelease(fact) && !(await lastWordOn(to, fact, incidentId))) continue;
        note(to, fact, { incidentId, at: timeOf(fact), by: recordId });
      }
    }),
  ],
};
