import { alarmText, type EidoDocument, type Instant, Problem, toInstant } from '#libs/contracts';
import { pidfToText } from './pidf';

export interface Remark {
  code: string;
  message: string;
}

export interface Located {
  text: string;
  changedAt: Instant;
}

const EARLIEST = Date.parse('0000-01-01T00:00:00Z');
const LATEST = Date.parse('9999-12-31T23:59:59Z');

/** An offset can take a database's "never" or "for ever" outside the years that an instant has. */
export const changedAtOf = (component: { lastUpdateTimeStamp: string }): Instant =>
  toInstant(Math.min(Math.max(Date.parse(component.lastUpdateTimeStamp), EARLIEST), LATEST));

const placeText = alarmText(500);

/** The locations of a document. Only those that are asked for are parsed, and each only once. */
export function locationsIn(document: EidoDocument, remarks: Remark[]) {
  const all = (document.locationComponent ?? []).map((component, index) => ({
    component,
    field: `locationComponent[${index}]`,
    type: component.locationTypeDescriptionRegistryText?.toLowerCase() ?? '',
    changedAt: changedAtOf(component),
  }));
  type Entry = (typeof all)[number];
  const oldestFirst = all.toSorted((a, b) => a.changedAt.localeCompare(b.changedAt));
  const byId = new Map(oldestFirst.map((entry) => [entry.component.$id, entry]));
  const texts = new Map<Entry, string | undefined>();

  function textOf({ component, field }: Entry): string | undefined {
    const described = placeText.parse(component.locationDescriptionText);
    let given;
    try {
      const xml = component.locationByValue?.trim();
      given = xml ? placeText.parse(pidfToText(xml)) : undefined;
    } catch (error) {
      const why = error instanceof Error ? error.message : String(error);
      throw Problem.inField(`${field}.locationByValue`, `is not PIDF-LO (${why.slice(0, 200)})`);
    }
    if (given && described && !given.includes(described)) {
      return placeText.parse(`${given}; ${described}`);
    }
    if (given ?? described) return given ?? described;
    const why = component.locationByReferenceUrl
      ? 'is given only by reference, which is never fetched'
      : 'holds no address or position';
    remarks.push({ code: 'location-unusable', message: `${field} ${why}` });
    return undefined;
  }

  function read(entry: Entry): Located | undefined {
    if (!texts.has(entry)) texts.set(entry, textOf(entry));
    const text = texts.get(entry);
    return text === undefined ? undefined : { text, changedAt: entry.changedAt };
  }

  return {
    all,
    read,
    referredTo(field: string, { $ref }: { $ref: string }): Entry | undefined {
      const entry = byId.get($ref.trim()) ?? byId.get($ref.replace(/^#/, ''));
      const message = `${field} refers to a location that is not in the document`;
      if (!entry) remarks.push({ code: 'location-unusable', message });
      return entry;
    },
    /** The latest usable one, of the first of these types that has any. */
    best(entries: Entry[], types: string[]): Located | undefined {
      const latestFirst = entries.toSorted((a, b) => b.changedAt.localeCompare(a.changedAt));
      for (const type of types) {
        for (const entry of latestFirst) {
          const found = [entry.type, '*'].includes(type) ? read(entry) : undefined;
          if (found) return found;
        }
      }
      return undefined;
    },
  };
}
export type Locations = ReturnType<typeof locationsIn>;
