import type { z } from 'zod';
import {
  type Discrepancy,
  LIVE,
  Problem,
  type routes,
  secondsBetween,
  type ServiceName,
  SERVICES,
} from '#libs/contracts';
import { type Engine, keepRunning, type Logger, pause, type Running } from '#libs/event-store';
import { SparePace } from '#libs/input';
import { cursors, LOG_BATCH, type LogSource } from '#libs/messaging';
import { compareCopies, compareLeaf } from './compare';
import type { Comparison } from './log-tables';
import type { Tree } from './tree';

type Compared = z.infer<typeof routes.reconcileAuditLog.output>;

const ROUND_MS = 2000;
/** While audit hears nothing new. */
const QUIET_ROUND_MS = 10_000;
/** Old events are looked at again, a page a round. A short log is not read more often than this. */
const LAP_SECONDS = 600;
/** While there is a backlog, most of the time is left to alarms. */
const BETWEEN_PAGES_MS = 50;

const byPosition = <Item extends { position: number }>(items: Item[]) =>
  new Map(items.map((item) => [item.position, item]));

/** Compares audit's copy with each service's own log, and audit's events with its tree. */
export class Reconciler {
  constructor(
    private readonly engine: Engine,
    private readonly tree: Tree,
    private readonly logOf: (service: ServiceName) => LogSource,
    private readonly log: Logger,
  ) {}

  start(): Running[] {
    return SERVICES.map((service) =>
      keepRunning(`reconcile with ${service}`, this.log, async (signal) => {
        const untilNews = this.engine.bells.kept.listen();
        const { more, isSettled } = await this.patrol(service, signal);
        await pause(more ? BETWEEN_PAGES_MS : ROUND_MS, signal);
        if (isSettled) await untilNews(QUIET_ROUND_MS - ROUND_MS, signal);
      }),
    );
  }

  /** Compares one page now, and keeps what it finds for the log's state. */
  async compare(service: ServiceName, after: number, signal: AbortSignal): Promise<Compared> {
    const page = await (service === 'audit'
      ? this.withTree(after)
      : this.withService(service, after, signal));
    const { discrepancies, checkedTo, more } = page;
    const to = more ? checkedTo : null;
    const count = await this.tree.tables.setDiscrepancies(service, after, to, discrepancies);
    if (count > 0) this.log.error({ source: service, count }, "audit's log has discrepancies");
    return page;
  }

  private async patrol(service: ServiceName, signal: AbortSignal) {
    const now = new Date().toISOString();
    const lap = { at: null, startedAt: now };
    const first: Comparison = { checkedTo: 0, checkedAt: null, error: null, lap };
    const state = (await this.tree.tables.note(service)) ?? first;
    const before = state.checkedTo;
    let more = false;
    try {
      const newest = await this.compare(service, state.checkedTo, signal);
      Object.assign(state, { checkedTo: newest.checkedTo, checkedAt: now, error: null });
      more = newest.more;
      if (!more) state.lap = await this.goRound(service, state, now, signal);
    } catch (error) {
      if (!(error instanceof Problem) || signal.aborted) throw error;
      if (state.error === null) this.log.warn({ source: service }, 'cannot reconcile with its log');
      state.error = error.message;
    }
    await this.tree.tables.setNote(service, state);
    const isSettled = state.checkedTo === before && state.error === null && state.lap.at === null;
    return { more, isSettled };
  }

  private async goRound(
    service: ServiceName,
    { lap }: Comparison,
    now: string,
    signal: AbortSignal,
  ) {
    if (lap.at !== null) {
      const { more, checkedTo } = await this.compare(service, lap.at, signal);
      return { ...lap, at: more ? checkedTo : null };
    }
    return secondsBetween(lap.startedAt, now) < LAP_SECONDS ? lap : { at: 0, startedAt: now };
  }

  private async heardOf(service: ServiceName): Promise<number> {
    return (await this.engine.reader(LIVE).get(cursors, service))?.position ?? 0;
  }

  private async withService(
    service: ServiceName,
    after: number,
    signal: AbortSignal,
  ): Promise<Compared> {
    // What audit has heard is read first, so that the service's log must hold all of it.
    const heard = await this.heardOf(service);
    const theirs = await this.logOf(service)(after, 0, signal).catch((error: unknown) => {
      const why = error instanceof Error ? error.message : String(error);
      throw Problem.of('unavailable', `${service}'s own log cannot be read: ${why}`);
    });
    const ours = await this.tree.tables.eventsFrom(service, after, LOG_BATCH);
    const checkedTo = Math.min(heard, after + LOG_BATCH);
    const more = checkedTo < heard && theirs.length + ours.length > 0;

    const [theirsAt, oursAt] = [byPosition(theirs), byPosition(ours)];
    const discrepancies: Discrepancy[] = [];
    const check = (position: number, own = oursAt.get(position)) => {
      const fault = compareCopies(service, position, theirsAt.get(position), own);
      if (fault) discrepancies.push({ service, position, ...fault });
    };
    for (let position = after + 1; position <= checkedTo; position += 1) check(position);
    if (!more) {
      // The inbox moves its cursor with its events, so a row beyond the cursor came another way.
      const beyond = await this.tree.tables.eventsFrom(service, heard, LOG_BATCH);
      const heardSince = await this.heardOf(service);
      for (const row of beyond) if (row.position > heardSince) check(row.position, row);
    }
    return {
      discrepancies,
      checkedTo,
      more,
      unheard: theirs.some(({ position }) => position > heard),
    };
  }

  private async withTree(after: number): Promise<Compared> {
    const { tree } = this;
    const { sealed } = await tree.tables.sizes();
    if (after >= sealed)
      return { discrepancies: [], checkedTo: sealed, more: false, unheard: false };
    const stretch = await tree.stretchAfter(after, sealed);
    const checkedTo = after + stretch.length;
    const stored = await tree.tables.leavesBetween(after, checkedTo);
    const leaves = new Map(stored.map((leaf) => [leaf.sequence, leaf]));
    const [secret, frontier] = [await tree.secret(), await tree.frontierAt(after)];
    const discrepancies: Discrepancy[] = [];
    await new SparePace().each(stretch, (each) => {
      const fault = compareLeaf(each, leaves.get(each.sequence), frontier, secret);
      if (fault) discrepancies.push({ service: 'audit', position: each.sequence, ...fault });
    });
    return { discrepancies, checkedTo, more: checkedTo < sealed, unheard: false };
  }
}
