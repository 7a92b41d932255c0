import { event, type ListRef, Problem, routes } from '#libs/contracts';
import { plainStream, type Work } from '#libs/event-store';
import { Pace } from '#libs/input';
import { currentLists, type List, listKey, listPages } from '#libs/local-copies';
import { preparedCommand, query } from '#libs/operations';
import { REGION_WIDE } from '../load-region/load-region';
import { hashesOf, intoPages } from './pages';
import { planImport } from './plan-import';
import { whichList } from './which-list';

export const listStreams = plainStream('list', 'list_streams_v1');

const PAGES_A_TRANSACTION = 4;

const changedMeanwhile = () =>
  Problem.of('refused', 'The lists changed meanwhile, so nothing was imported; preview it again');

const stampOf = (all: List[], { system }: ListRef): string =>
  all.flatMap((it) => (it.system === system ? [`${listKey(it)} ${it.version}`] : [])).join();

export const previewList = query(
  routes.previewList,
  async (reader, { caller, input }) => (await planImport(reader, caller, input)).preview,
);

/** Pages are stored a few at a time, and count for nothing until the last transaction names them. */
export const importList = preparedCommand(routes.importList, async ({ reader, step }, request) => {
  const { caller, input } = request;
  const { list, basis, present, after, preview } = await planImport(reader, caller, input);
  if (preview.version !== (input.ifVersion ?? preview.version)) throw changedMeanwhile();
  if (preview.obstacles.length > 0) throw Problem.malformed(preview.obstacles);

  const { pages, ...index } = await intoPages(after, new Pace());
  if (hashesOf(index).join() === hashesOf(present).join()) {
    return () => Promise.resolve({ ...preview, applied: false });
  }
  const stored = new Set(hashesOf(present));
  const fresh = pages.filter(({ hash }) => !stored.has(hash));
  for (let at = 0; at < fresh.length; at += PAGES_A_TRANSACTION) {
    await step(async (work) => {
      for (const page of fresh.slice(at, at + PAGES_A_TRANSACTION)) {
        // An attempt that was cut short may have stored it.
        if (await work.get(listPages, page.hash)) continue;
        const events = [event('directory.list-page-stored', page)];
        await work.append(listStreams, listKey(list), events, REGION_WIDE);
      }
    });
  }

  const applied = event('directory.list-applied', {
    ...list,
    ...index,
    version: preview.version + 1,
    fileName: input.fileName ?? null,
    entries: after.length,
    added: preview.added.count,
    changed: preview.changed.count,
    removed: preview.removed.count,
  });
  return async (work: Work) => {
    // A region that was loaded meanwhile may have dropped the list's system or jurisdiction.
    await whichList(work, caller, input);
    const now = await currentLists(work, list.kind);
    if (stampOf(now, list) !== stampOf(basis, list)) throw changedMeanwhile();
    await work.append(listStreams, listKey(list), [applied], REGION_WIDE);
    return { ...preview, version: applied.data.version, applied: true };
  };
});
