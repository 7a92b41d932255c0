import { z } from 'zod';
import { toInstant } from './values';

/** Tabs and line breaks are ordinary in pasted text; the other control characters are not. */
const CONTROL = /[^\P{Cc}\t\n\r]|\p{Cs}/gu;

/** Text that a person typed. */
export const text = (max = 200) =>
  z
    .string()
    .trim()
    .min(1, 'must not be empty')
    .max(max, `must be at most ${max} characters`)
    .refine((value) => value.search(CONTROL) < 0, 'must not contain control characters');

/** A name that YAML or JSON may have made a number of, such as unit 410. */
export const label = (max = 100) =>
  z.union([text(max), z.number()]).transform((value) => String(value));

/** Text in a call for help, which is tidied and never refused (rule C1). */
export const alarmText = (max = 200) =>
  z
    .union([z.string(), z.number()])
    .nullish()
    .transform((value) => {
      const tidy = String(value ?? '').replace(CONTROL, '');
      return tidy.trim().slice(0, max).toWellFormed() || undefined;
    })
    .optional();

export const slug = z
  .string()
  .max(60)
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'must be lower-case words joined by hyphens');

export const moment = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], {
    error: 'must be a date, or a time with its zone, such as 2026-03-04T10:15:00Z',
  })
  .transform((value) => toInstant(Date.parse(value)));

/** Leading zeros are padding, and decoders write 0 or -1 for an ID they have not yet heard. */
export function normaliseRadioId(id: string | undefined): string | null {
  if (id === undefined || id === '-1') return null;
  const bare = /^[0-9a-f]+(\.0+)?$/i.test(id) ? id.replace(/\.0+$|^0+/g, '').toUpperCase() : id;
  return bare || null;
}
