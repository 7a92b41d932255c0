import { z } from 'zod';
import { datedEntry, listEntry, listKind, listRef, listVersion } from '../events';
import { moment, slug, text } from '../fields';
import { numberBase } from '../region';
import { instant } from '../values';
import { nothing, pageOf, paging, PEOPLE, routesOf } from './route';

const { get, post } = routesOf('alias-directory');

export const MAX_LIST_BYTES = 32 * 1024 * 1024;
/** Base64 is a third longer than its file, and may be broken into lines. */
const MAX_UPLOAD_BYTES = Math.ceil(MAX_LIST_BYTES * 1.4);
export const MAX_PREVIEW_ITEMS = 100;

export const conflictChoice = z.enum(['first', 'last', 'skip']);
export type ConflictChoice = z.infer<typeof conflictChoice>;

const whichList = {
  kind: listKind,
  jurisdiction: slug.optional().describe("Whose list (default: the caller's, or the region's)"),
  system: slug.optional().describe("Default: the jurisdiction's, or the region's only one"),
};

const listUpload = z.strictObject({
  ...whichList,
  file: z
    .string()
    .refine((value) => !/[^\w+/=\r\n-]/.test(value), 'must be base64')
    .describe("The file's bytes, in base64"),
  fileName: text(255).optional(),
  base: numberBase.optional().describe('Of IDs whose base the file does not give'),
  part: text().optional().describe('One sheet, SDRTrunk alias list or DSDPlus network'),
  ownSystem: z
    .string()
    .regex(
      /^(0|[1-9]\d{0,6})\.(0|[1-9]\d{0,3})$/,
      'must be a WACN and system in decimal, such as 781824.930',
    )
    .optional()
    .describe('The P25 `wacn.system` whose IDs given in full also name the bare number'),
  replace: z.boolean().default(false).describe('Remove the entries that the file lacks'),
  onConflict: conflictChoice
    .optional()
    .describe('Which row of a repeated ID to take. Any choice leaves out IDs that others hold'),
  skipBadRows: z.boolean().default(false),
});
export type ListUpload = z.output<typeof listUpload>;

const remark = z.object({ row: z.int().optional(), message: z.string() });
export type ListRemark = z.infer<typeof remark>;

const some = <Item extends z.ZodType>(item: Item) =>
  z.object({ count: z.int(), first: z.array(item).describe(`At most ${MAX_PREVIEW_ITEMS}`) });

const listPreview = listRef.extend({
  version: z.int().describe("The list's present version; 0 before its first import"),
  format: z.string(),
  rows: z.int(),
  added: some(listEntry),
  changed: some(z.object({ before: listEntry, after: listEntry })),
  removed: some(listEntry),
  unchanged: z.int(),
  kept: z.int().describe('Entries that the file lacks, and that only `replace` removes'),
  conflicting: some(remark),
  faults: some(remark),
  routing: z
    .array(z.object({ home: z.string(), talkgroups: z.int(), rules: z.int() }))
    .describe(
      'The talkgroups, and patterns or ranges, whose alarms the list will send to each ECC',
    ),
  notes: z.array(z.string()),
  obstacles: z
    .array(z.object({ field: z.string(), detail: z.string() }))
    .describe('What must be settled before it can be applied, by the field that settles it'),
});
export type ListPreview = z.infer<typeof listPreview>;

const datedVersion = listVersion.extend({ since: instant, by: z.string() });
const asOf = moment.optional();

export const listRoutes = {
  previewList: post('/lists/previews', {
    summary: 'Say what importing a file of radios or talkgroups would change, and change nothing',
    roles: [],
    maxBytes: MAX_UPLOAD_BYTES,
    input: listUpload,
    output: listPreview,
  }),
  importList: post('/lists/imports', {
    summary: 'Import a file of radios or talkgroups, all or nothing',
    roles: [],
    maxBytes: MAX_UPLOAD_BYTES,
    input: listUpload.extend({
      ifVersion: z.int().min(0).optional().describe("The preview's `version`"),
    }),
    output: listPreview.extend({ applied: z.boolean().describe('False if nothing changed') }),
  }),
  listLists: get('/lists', {
    summary: 'List the imported lists',
    roles: PEOPLE,
    input: nothing.extend(paging),
    output: pageOf(datedVersion),
  }),
  listListVersions: get('/lists/versions', {
    summary: "List a list's imports, newest first",
    roles: PEOPLE,
    input: z.strictObject({ ...whichList, ...paging }),
    output: pageOf(datedVersion),
  }),
  listListEntries: get('/lists/entries', {
    summary: "List a list's entries: IDs in order, then patterns and ranges",
    roles: PEOPLE,
    input: z.strictObject({ ...whichList, asOf, ...paging }),
    output: pageOf(datedEntry),
  }),
  exportList: get('/lists/export', {
    summary: 'Give a list as CSV that is safe in a spreadsheet and imports back unchanged',
    roles: [],
    input: z.strictObject({ ...whichList, asOf }),
    output: listRef.extend({ version: z.int(), entries: z.int(), csv: z.string() }),
  }),
};
