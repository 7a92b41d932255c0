import { createHash } from 'node:crypto';
import { Problem, problem, type RecordedEvent, type Route } from '#libs/contracts';
import {
  type Engine,
  foresee,
  type Logger,
  type ReadModel,
  type Session,
  type Work,
} from '#libs/event-store';
import type { CommandOperation, QueryOperation, Request, Unlogged } from './operation';
import { admit, enter, type Incoming } from './request';

export interface Outcome {
  status: number;
  body: unknown;
  /** Where the service's log stood once a command had committed. */
  position?: number;
}

interface Remembered {
  key: string;
  fingerprint: string;
  outcome: Outcome;
}

/** Written in the command's own transaction, so the answer exists exactly when the effect does. */
const answers: ReadModel<Remembered> = { table: 'idempotency', key: (answer) => answer.key };

const hash = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url');

function outcomeOf(route: Route, answer: unknown, decided: RecordedEvent[], ignored: string[]) {
  const refusal = decided.find((event) => event.type === 'refused');
  if (refusal) {
    return { status: 409, body: { ...problem('refused', refusal.data.reason), recorded: true } };
  }
  const warnings = decided.flatMap(({ type, data }) =>
    type === 'warning' ? [{ code: data.code, message: data.message }] : [],
  );
  const body = {
    ...(route.output.parse(answer) as object),
    ...(warnings.length > 0 && { warnings }),
    ...(ignored.length > 0 && { ignored }),
  };
  return { status: route.status ?? 200, body };
}

type Attempt = Omit<Remembered, 'outcome'>;

function attemptOf(
  { route, repeatable }: CommandOperation,
  { caller, id, input }: Request,
  idempotencyKey: string | undefined,
): Attempt | undefined {
  if (idempotencyKey === undefined || repeatable) return undefined;
  const fingerprint = hash(route.method, route.path, id, input);
  // A feed that reuses a key for another press must not lose that press (rule C1).
  const key = hash(caller.id, caller.jurisdiction, idempotencyKey, route.alarm && fingerprint);
  return { key, fingerprint };
}

async function once(
  session: Session,
  { shownOnce = [] }: CommandOperation,
  attempt: Attempt | undefined,
  act: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!attempt) return act();
  const { key, fingerprint } = attempt;
  const earlier = await session.get(answers, key);
  if (earlier?.fingerprint === fingerprint) return earlier.outcome;
  if (earlier) throw Problem.of('key-reused', 'Send a new Idempotency-Key with a new request');
  const outcome = await act();
  const fields = Object.entries(outcome.body as object);
  const body = Object.fromEntries(fields.filter(([name]) => !shownOnce.includes(name)));
  session.documents.put(answers, { key, fingerprint, outcome: { ...outcome, body } });
  return outcome;
}

async function handlerOf(
  engine: Engine,
  operation: CommandOperation,
  request: Request,
  realm: string,
): Promise<(work: Work, unlogged: Unlogged) => Promise<unknown>> {
  if (!operation.prepare) return (work, unlogged) => operation.handle(work, request, unlogged);
  const reader = engine.reader(realm);
  const step = async (handler: (work: Work) => Promise<void>) => {
    await engine.transact(realm, (session) => session.run({ actor: request.caller }, handler));
  };
  try {
    await enter(reader, realm, 'act');
    return await operation.prepare({ reader, step }, request);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    // A retry may be refused because its first attempt worked, and must get that attempt's answer.
    return () => Promise.reject(error);
  }
}

export async function performCommand(
  engine: Engine,
  operation: CommandOperation,
  incoming: Incoming,
): Promise<Outcome> {
  const { route } = operation;
  const request = admit(route, incoming);
  const { caller, idempotencyKey } = incoming;
  // A retry must land in the realm that the first attempt made, to find its answer there.
  const newId = () =>
    idempotencyKey ? hash(caller.id, idempotencyKey).slice(0, 32) : engine.newId();
  const realm = operation.realm?.({ ...request, realm: incoming.realm }, newId) ?? incoming.realm;
  const handle = await handlerOf(engine, operation, request, realm);
  const attempt = attemptOf(operation, request, idempotencyKey);
  const act = (session: Session) =>
    once(session, operation, attempt, async () => {
      if (!operation.realm) await enter(session, realm, 'act');
      const answer = await session.run({ actor: caller }, (work) =>
        handle(work, session.documents),
      );
      return outcomeOf(route, answer, session.decided, request.ignored);
    });
  const reads = attempt && [foresee(realm, answers, attempt.key)];
  const { result, head } = await engine.transact(realm, act, reads);
  const body =
    operation.reveal && result.status < 400 ? operation.reveal(result.body) : result.body;
  return { ...result, body, position: (head ?? (await engine.store.head())).position };
}

export async function performQuery(
  engine: Engine,
  operation: QueryOperation,
  incoming: Incoming,
  log?: Logger,
): Promise<Outcome> {
  const request = admit(operation.route, incoming);
  const reader = Object.assign(engine.readerFor(incoming.caller.jurisdiction, incoming.realm), {
    log: engine.store,
  });
  await enter(reader, incoming.realm, 'read');
  const body = operation.route.output.parse(await operation.handle(reader, request));
  await operation.record?.(engine, { ...request, realm: incoming.realm }, log);
  return { status: 200, body };
}
