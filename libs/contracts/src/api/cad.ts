import { z } from 'zod';
import { text } from '../fields';
import { named } from '../values';
import { incidentView } from './incidents';
import { ECC, nothing, READERS, routesOf } from './route';

const { get, post } = routesOf('incident-command');

export const EIDO_LIMITS = {
  bytes: 1024 * 1024,
  /** Of the JSON, and of the XML of a location. */
  depth: 32,
  units: 200,
  /** Entries in any other list that is read. */
  list: 2000,
  locationCharacters: 64 * 1024,
} as const;

/** Level by level, since recursion is what a deep document would overflow. */
function isTooDeep(value: unknown): boolean {
  const isNested = (each: unknown): each is object => typeof each === 'object' && each !== null;
  let level = [value].filter(isNested);
  for (let depth = 0; level.length > 0; depth += 1) {
    if (depth === EIDO_LIMITS.depth) return true;
    level = level.flatMap((each): unknown[] => Object.values(each)).filter(isNested);
  }
  return false;
}

const listOf = <Item extends z.ZodType>(item: Item, max: number = EIDO_LIMITS.list) =>
  z.array(item).max(max, `must have at most ${max} entries`).nullish();

/** RFC 3339, also with the space and the bare offset that databases write. */
const timestamp = z
  .string()
  .transform((given) =>
    given
      .trim()
      .toUpperCase()
      .replace(' ', 'T')
      .replace(/([+-]\d\d)(\d\d)$/, '$1:$2'),
  )
  .pipe(
    z.iso.datetime({
      offset: true,
      error: 'must be a time with its zone, such as 2026-03-04T10:15:00-05:00',
    }),
  );
const prologue = { $id: text(500), lastUpdateTimeStamp: timestamp };
const reference = z.looseObject({ $ref: z.string() });
const words = z.string().nullish();

/**
 * The members of NENA's EIDO that are read. The rest may be anything, and an absent member may be
 * null: a fault in a part that is not used is no reason to lose an incident.
 */
export const eidoDocument = z
  .looseObject({
    ...prologue,
    eidoVersion: z.string().regex(/^1\.\d+$/, 'must be 1.0, or a later 1.x'),
    incidentComponent: z
      .looseObject({
        ...prologue,
        incidentTypeCommonRegistryText: z.string(),
        incidentTypeInternalText: words,
        incidentStatusCommonRegistryText: listOf(z.string()),
        incidentStatusInternalText: listOf(z.string()),
        internalIncidentId: words,
        locationReference: listOf(reference),
      })
      .nullish(),
    emergencyResourceComponent: listOf(
      z.looseObject({
        ...prologue,
        emergencyResourceName: words,
        primaryUnitStatusRegistryText: z.string(),
        secondaryUnitStatusRegistryText: listOf(z.string(), 20),
        unitLocationReference: reference.nullish(),
      }),
      EIDO_LIMITS.units,
    ),
    locationComponent: listOf(
      z.looseObject({
        ...prologue,
        locationTypeDescriptionRegistryText: words,
        locationByValue: z
          .string()
          .max(
            EIDO_LIMITS.locationCharacters,
            `must be at most ${EIDO_LIMITS.locationCharacters} characters`,
          )
          .nullish()
          .describe('PIDF-LO'),
        locationByReferenceUrl: words.describe('Never fetched'),
        locationDescriptionText: words,
      }),
    ),
    notesComponent: listOf(z.looseObject({ ...prologue, notesActionComments: words })),
  })
  .superRefine((document, context) => {
    const message = `must not take the document deeper than ${EIDO_LIMITS.depth} levels`;
    for (const [member, value] of Object.entries(document)) {
      if (isTooDeep([value])) context.addIssue({ code: 'custom', path: [member], message });
    }
  });
export type EidoDocument = z.output<typeof eidoDocument>;

export const cadRoutes = {
  takeEido: post('/centres/{ecc}/eidos', {
    summary: "Take an incident's current state from an ECC's CAD, as a NENA EIDO",
    roles: ['cad', ...ECC],
    maxBytes: EIDO_LIMITS.bytes,
    input: eidoDocument,
    output: z.object({
      news: z.boolean().describe('False for a document that is repeated or out of date'),
      incident: incidentView.nullable(),
      waiting: z
        .array(z.object({ to: z.enum(['close', 'assign', 'release']), unit: named.nullable() }))
        .describe('What CAD asks for that is held back, and will be done once it safely can be'),
      unmentioned: z.array(named).describe('Units that stay on it though the document omits them'),
    }),
  }),
  getIncidentEido: get('/incidents/{id}/eido', {
    summary: 'Read an incident, with its units and open Maydays, as a NENA EIDO',
    roles: ['cad', ...READERS],
    input: nothing,
    output: z.looseObject({ $id: z.string(), eidoVersion: z.string() }),
  }),
};
