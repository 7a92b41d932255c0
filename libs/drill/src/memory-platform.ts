import type { z } from 'zod';
import {
  type Actor,
  type Api,
  type Call,
  type Instant,
  LIVE,
  Problem,
  type ProblemDetails,
  type Route,
  type ServiceName,
  WHOLE_REGION,
} from '#libs/contracts';
import { Engine, type Logger, MemoryStore, type Timer, timers } from '#libs/event-store';
import { Inbox } from '#libs/messaging';
import { performCommand, performQuery, type Service } from '#libs/operations';

const DRILL_RUNNER: Actor = {
  id: 'drill',
  name: 'Drill',
  role: 'administrator',
  jurisdiction: WHOLE_REGION,
};

/** On a real platform a failing event is parked and alerted. Here it must stop the run. */
const failLoudly: Logger = {
  info: () => undefined,
  warn: () => undefined,
  error({ err }: { err?: unknown }, message) {
    throw err instanceof Error ? err : new Error(message);
  },
};

/** The way from one service's log to another's inbox. */
interface Link {
  from: Engine;
  to: Engine;
  inbox: Inbox;
}

/** The services' own rules over in-memory logs, on a clock that moves only when it is told to. */
export class MemoryPlatform {
  now: Instant = '2026-01-01T12:00:00.000Z';
  readonly engines: Engine[];
  private readonly links: Link[];
  private readonly delayed = new Set<Link>();

  constructor(private readonly services: Service[]) {
    let count = 0;
    // Counted, so that a drill gives the same timeline every time.
    const newId = () => `00000000-0000-7000-8000-${(count += 1).toString(16).padStart(12, '0')}`;
    this.engines = services.map(
      (service) => new Engine(service, new MemoryStore(() => this.now), newId),
    );
    this.links = this.engines.flatMap((to) =>
      this.engines
        .filter((from) => to.rules.learnsFrom.includes(from.rules.name))
        .map((from) => ({ from, to, inbox: new Inbox(to, from.rules.name, failLoudly) })),
    );
  }

  api(caller: Actor = DRILL_RUNNER, realm: string = LIVE): Api {
    return {
      inExercise: (exercise) => this.api(caller, exercise),
      call: <R extends Route>(route: R, call: Call<R> = {}) =>
        this.answer(route, call, caller, realm) as Promise<z.output<R['output']>>,
    };
  }

  /** From now on, events of one service reach the other only when they are delivered. */
  delay(from: ServiceName, to: ServiceName): void {
    for (const link of this.between(from, to)) this.delayed.add(link);
  }

  /** Delivers that many as a poor carrier might, backwards and twice. With no count, ends the delay. */
  async deliver(from: ServiceName, to: ServiceName, count?: number): Promise<void> {
    for (const link of this.between(from, to)) {
      if (count === undefined) this.delayed.delete(link);
      const entries = await link.from.store.readOwn(await link.inbox.position(), count ?? 0);
      for (const batch of [entries.toReversed(), entries, entries])
        await link.inbox.deliver(batch, 'kafka');
    }
    await this.flow();
  }

  /** Ends every delay. */
  settle(): Promise<void> {
    this.delayed.clear();
    return this.flow();
  }

  /** Moves the clock, stopping at each deadline on the way to fire it. */
  async advanceTo(time: Instant): Promise<void> {
    for (let next; (next = await this.nextTimer()) && next.timer.dueAt <= time;) {
      if (next.timer.dueAt > this.now) this.now = next.timer.dueAt;
      await next.engine.fire(next.timer);
      await this.flow();
    }
    this.now = time;
  }

  private between(source: ServiceName, target: ServiceName): Link[] {
    return this.links.filter(
      ({ from, to }) => from.rules.name === source && to.rules.name === target,
    );
  }

  /** Delivers events until no service has anything more to hear. */
  private async flow(): Promise<void> {
    for (let moved = true; moved;) {
      moved = false;
      for (const { from, inbox } of this.links.filter((link) => !this.delayed.has(link))) {
        const entries = await from.store.readOwn(await inbox.position(), Infinity);
        moved ||= entries.length > 0;
        await inbox.deliver(entries, 'log');
      }
    }
  }

  private async nextTimer() {
    let next: { engine: Engine; timer: Timer } | undefined;
    for (const engine of this.engines) {
      const [timer] = await engine.reader(LIVE).find(timers, { limit: 1 });
      if (timer && (!next || timer.dueAt < next.timer.dueAt)) next = { engine, timer };
    }
    return next;
  }

  private async answer(
    route: Route,
    { id, input, idempotencyKey }: Call<Route>,
    caller: Actor,
    realm: string,
  ) {
    const engine = this.engines.find(({ rules }) => rules.name === route.service);
    const operation = this.services
      .flatMap((each) => each.operations)
      .find((each) => each.route === route);
    if (!engine || (operation?.kind !== 'command' && operation?.kind !== 'query')) {
      throw new Error(`${route.method} ${route.path} needs a real platform`);
    }
    const params: Record<string, string> = id === undefined ? {} : { id };
    const incoming = { caller, realm, params, input: throughJson(input ?? {}), idempotencyKey };
    if (operation.kind === 'query')
      return throughJson((await performQuery(engine, operation, incoming)).body);
    const { status, body } = await performCommand(engine, operation, incoming);
    await this.flow();
    if (status >= 400) throw new Problem(body as ProblemDetails);
    return throughJson(body);
  }
}

const throughJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
