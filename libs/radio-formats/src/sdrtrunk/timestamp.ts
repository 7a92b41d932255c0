export interface Timestamp {
  localTime: string;
  /** For measuring between rows. The zone is unknown, so this is not an instant. */
  second: number;
  /** Day and month could be the other way round. */
  ambiguous: boolean;
}

const DATE = String.raw`(\d{1,4})([:/.-])(\d{1,2})\2(\d{1,4})`;
const TIME = String.raw`(\d{1,2})[:.](\d\d)[:.](\d\d)(?:[.,]\d+)?`;
const TIMESTAMP = new RegExp(
  `^${DATE}(?:[:T_]|,? )${TIME} ?([AP]M)?(?:Z|[+-]\\d\\d:?\\d\\d)?$`,
  'i',
);

/** SDRTrunk's `2025:03:04:10:15:02`, or what a spreadsheet or a script makes of it. */
export function parseTimestamp(text: string): Timestamp | null {
  const match = TIMESTAMP.exec(text);
  if (!match) return null;
  const [, first = '', separator, middle = '', last = '', hour = '', minute, second, half] = match;

  const yearFirst = first.length === 4;
  // Dotted dates are European. Otherwise a date is American unless it cannot be.
  const dayFirst = separator === '.' || Number(first) > 12;
  const [month, day] = yearFirst ? [middle, last] : dayFirst ? [middle, first] : [first, middle];
  const year = yearFirst ? first : last.length === 2 ? `20${last}` : last;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : hour;

  const pad = (part: string | number = '') => String(part).padStart(2, '0');
  const localTime = `${year}-${pad(month)}-${pad(day)}T${pad(hours)}:${pad(minute)}:${pad(second)}`;
  const date = new Date(`${localTime}Z`);
  // Date rolls 30 February over into March rather than refusing it.
  if (Number.isNaN(date.getTime()) || !date.toISOString().startsWith(localTime)) return null;

  const ambiguous = !yearFirst && !dayFirst && Number(day) <= 12 && pad(day) !== pad(month);
  return { localTime, second: date.getTime() / 1000, ambiguous };
}
