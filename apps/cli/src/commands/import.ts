import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpApi } from '#libs/api-client';
import {
  type ConflictChoice,
  type FieldError,
  type ListKind,
  Problem,
  routes,
  serviceRoutes,
} from '#libs/contracts';
import { InputError, readBinary } from '#libs/input';
import {
  findRepeats,
  LIST_LIMITS,
  type ListOptions,
  type ReadList,
  readList,
  whyTooCostly,
} from '#libs/radio-formats';
import { connect, type ConnectionOptions } from '../connection';
import { printable } from '../entry-text';
import { withProgress } from './import-progress';
import { asOption, printPreview, printRows, warn } from './import-report';

interface Options extends ConnectionOptions, Pick<ListOptions, 'base' | 'part'> {
  jurisdiction?: string;
  system?: string;
  ownSystem?: string;
  replace?: boolean;
  onConflict?: ConflictChoice;
  skipBadRows?: boolean;
  preview?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

const DISTRIBUTE_MS = 60_000;
const asRemarks = (notes: string[]) => notes.map((message) => ({ message }));

const refusal = (errors: FieldError[]) =>
  new InputError(
    errors.map(({ field, detail }) => ({
      field: field === 'file' ? undefined : asOption(field),
      message: detail,
    })),
  );

/** A request that the platform calls malformed is the command's fault, and is put in its words. */
export function inOwnWords(error: unknown): never {
  throw error instanceof Problem && error.details.errors ? refusal(error.details.errors) : error;
}

/** Lists every row that can be read. A conflict is not a fault of the file, but a choice to make. */
async function dryRun(file: string, list: ReadList, { json, skipBadRows }: Options) {
  const { first, conflicts } = await findRepeats(list.rows);
  await printRows(list.rows, json);
  warn(file, 'note', asRemarks(list.notes));
  warn(file, 'conflict', conflicts);
  warn(file, '', list.faults);
  if (conflicts.length > 0)
    console.error('Importing it will take --on-conflict first, last or skip');
  if (list.base === 'doubtful') {
    const detail =
      'must be hex or decimal; until then the other IDs, read as decimal, may be wrong';
    throw refusal([{ field: 'base', detail }]);
  }
  const rules = [...first.values()].flatMap(({ entry }) => (entry.id === undefined ? [entry] : []));
  const tooCostly = await whyTooCostly(rules);
  if (tooCostly) throw new InputError([{ file, message: tooCostly }]);
  return list.faults.length > 0 && !skipBadRows ? 2 : 0;
}

/** Waits until the service that takes alarms has the list. */
async function distribute(api: HttpApi, report: (share: number) => void): Promise<boolean> {
  const goal = api.positions.get('alias-directory') ?? 0;
  let start: number | undefined;
  const until = Date.now() + DISTRIBUTE_MS;
  while (Date.now() < until) {
    const status = await api.call(serviceRoutes['activation-intake'].status).catch(() => undefined);
    const reached = status?.sources.find((it) => it.service === 'alias-directory')?.position;
    if (reached === undefined) return false;
    if (reached >= goal) return true;
    report((reached - (start ??= reached)) / (goal - start));
    await sleep(100);
  }
  return false;
}

export async function importList(kind: ListKind, file: string, options: Options) {
  const { jurisdiction, system, base, part, replace, onConflict, skipBadRows, json } = options;
  const bytes = readBinary(file, { maxBytes: LIST_LIMITS.bytes });
  // Read here even when the platform will read it too, so that a hopeless file is never uploaded.
  const read = () =>
    withProgress('reading', (onProgress) =>
      readList(bytes, { kind, file, base, part, onProgress }),
    );
  if (options.dryRun) return dryRun(file, await read(), options);
  await read();

  const api = new HttpApi(connect(options));
  const input = {
    ...{ kind, jurisdiction, system, base, part, replace, onConflict, skipBadRows },
    ownSystem: options.ownSystem,
    file: bytes.toString('base64'),
    fileName: printable(basename(file)).trim() || undefined,
  };
  const preview = await withProgress('comparing', () =>
    api.call(routes.previewList, { input }).catch(inOwnWords),
  );
  const stops = options.preview === true || preview.obstacles.length > 0;
  if (!json) printPreview(preview);
  else if (stops) console.log(JSON.stringify({ ...preview, applied: false }));
  warn(file, 'note', asRemarks(preview.notes));
  warn(file, 'conflict', preview.conflicting.first, preview.conflicting.count);
  warn(file, '', preview.faults.first, preview.faults.count);
  if (preview.obstacles.length > 0) {
    console.error('Nothing was imported.');
    throw refusal(preview.obstacles);
  }
  if (stops) return 0;

  const done = await withProgress('importing', () =>
    api
      .call(routes.importList, { input: { ...input, ifVersion: preview.version } })
      .catch(inOwnWords),
  );
  if (done.applied && !(await withProgress('distributing', (report) => distribute(api, report)))) {
    console.error(
      'activation-intake does not have it yet; alarms use the earlier names until then',
    );
  }
  const outcome = done.applied ? `Imported as version ${done.version}.` : 'Nothing to change.';
  console.log(json ? JSON.stringify(done) : outcome);
  return 0;
}
