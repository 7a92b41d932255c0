import {
  type HealthOfEach,
  isSameTrouble,
  type ServiceHealth,
  type ServiceName,
  SERVICES,
  type Trouble,
  troublesOf,
} from '#libs/contracts';

/** Asks a service how it is. It gives nothing for one that cannot be asked. */
export type AskHealth = (
  service: ServiceName,
  signal: AbortSignal,
) => Promise<ServiceHealth | undefined>;

/** Just under a heartbeat, so that each heartbeat finds a new round due. */
const EVERY_MS = 900;
const ANSWER_WITHIN_MS = 1500;
/** Long enough to meet the same replica twice behind a balancer. */
const REMEMBER_MS = 6000;

/** However many ask, the job runs once at a time, and at most once in a round. */
export function oncePerRound<T>(job: () => Promise<T>): () => Promise<T> {
  let last: { startedAt: number; isDone: boolean; result: Promise<T> } | undefined;
  return () => {
    if (last && (!last.isDone || performance.now() - last.startedAt < EVERY_MS)) return last.result;
    const run = { startedAt: performance.now(), isDone: false, result: job() };
    last = run;
    const end = () => (run.isDone = true);
    run.result.then(end, end);
    return run.result;
  };
}

/**
 * Watches the whole platform for a replica's consoles, so that a thousand cost no more than one, and
 * no browser spends a connection on a frozen service. With no console it asks nothing.
 */
export class Lookout {
  private rounds: { endedAt: number; troubles: Trouble[] }[] = [];

  constructor(private readonly ask: AskHealth) {}

  /** Never waits. One slow answer is no trouble, so it gives only what was also seen just before. */
  troubles(): Trouble[] {
    void this.look();
    const [latest, ...earlier] = this.recent();
    const before = earlier.flatMap(({ troubles }) => troubles);
    return latest?.troubles.filter((it) => before.some((each) => isSameTrouble(it, each))) ?? [];
  }

  private readonly look = oncePerRound(async () => {
    const answers: HealthOfEach = {};
    await Promise.all(SERVICES.map(async (it) => (answers[it] = await this.answerOf(it))));
    this.rounds = [{ endedAt: performance.now(), troubles: troublesOf(answers) }, ...this.recent()];
  });

  private recent() {
    return this.rounds.filter(({ endedAt }) => performance.now() - endedAt < REMEMBER_MS);
  }

  /** A query of a frozen database heeds no signal, so the time limit is kept here. */
  private answerOf(service: ServiceName): Promise<ServiceHealth | Error | undefined> {
    return new Promise((resolve) => {
      const asking = new AbortController();
      const limit = setTimeout(() => {
        resolve(new Error(`${service} did not answer in time`));
        asking.abort();
      }, ANSWER_WITHIN_MS).unref();
      void this.ask(service, asking.signal)
        .then(resolve, (cause: unknown) => resolve(new Error(`${service} failed`, { cause })))
        .finally(() => clearTimeout(limit));
    });
  }
}
