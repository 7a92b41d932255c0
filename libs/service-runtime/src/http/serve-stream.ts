import { once } from 'node:events';
import { Problem, serviceRoutes, toInstant } from '#libs/contracts';
import { eventOf, wireOf } from '#libs/event-store';
import { admit, enter, type StreamOperation } from '#libs/operations';
import type { Exchange } from './controller';
import { headerOf } from './incoming';

const HEARTBEAT_MS = 1000;
const BATCH = 200;

function startOf({ request }: Exchange, asked: unknown, head: number): number {
  const resumed = headerOf(request, 'Last-Event-ID');
  const cursor = Number(resumed ?? asked ?? head);
  if (Number.isInteger(cursor) && cursor >= 0 && cursor <= head) return cursor;
  throw Problem.inField(
    resumed ? 'Last-Event-ID' : 'after',
    'is not a cursor that this stream gave',
  );
}

/**
 * Server-sent events, read from the service's log, so that live and missed events come the same
 * way. Every message has a real cursor, and a heartbeat lets a client notice a dead connection.
 */
export async function serveStream(operation: StreamOperation, exchange: Exchange): Promise<void> {
  const { runtime, incoming, reply, request } = exchange;
  const { engine, door } = runtime;
  const { caller, realm } = incoming;
  const admitted = admit(operation.route, incoming);
  const messagesFor = operation.subscribe(admitted);
  await enter(engine.reader(realm), realm, 'read');
  const head = (await engine.store.head()).sequence;
  let cursor = startOf(exchange, admitted.input.after, head);

  const ended = exchange.ended();
  const response = reply.hijack().raw;
  response.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-store',
    'x-accel-buffering': 'no',
  });
  // Also while messages flow, since only a heartbeat tells of troubles.
  let beatAt = -Infinity;
  const send = async (event: string, data: unknown) => {
    if (event === 'heartbeat') beatAt = performance.now();
    const flowing = response.write(
      `id: ${cursor}\nevent: ${event}\ndata: ${JSON.stringify(data)}\n\n`,
    );
    if (!flowing) await once(response, 'drain', { signal: ended });
  };
  const isForAConsole = operation.route === serviceRoutes[operation.route.service].changes;
  const troubles = () => (isForAConsole ? { troubles: runtime.lookout.troubles() } : {});
  // The database's clock is the one that deadlines run by.
  const beat = () => send('heartbeat', { now: toInstant(engine.clock()), ...troubles() });
  const holds = admitted.input.hold !== 'false';
  // Streams share the log's tail, whose look at the database ends them all when that fails.
  const next = () =>
    holds && cursor >= head
      ? engine.tails.kept.next(cursor, BATCH, beatAt + HEARTBEAT_MS - performance.now(), ended)
      : door.lanes.wait('stream', caller, () => engine.store.readAll(cursor, BATCH));

  try {
    while (!ended.aborted && Date.now() < request.bearer.identity.expiresAtMs) {
      if (performance.now() - beatAt >= HEARTBEAT_MS) await beat();
      const records = await next();
      for (const record of records) {
        const [{ sequence }, wire] = [record, wireOf(record)];
        const event = wire.realm === realm ? eventOf(wire) : undefined;
        const messages = event
          ? await messagesFor(engine.readerFor(caller.jurisdiction, realm), event)
          : [];
        for (const [index, message] of messages.entries()) {
          // The cursor passes an event only with the last of its messages.
          if (index === messages.length - 1) cursor = sequence;
          await send('message', operation.route.output.parse(message));
        }
        // What a subscriber asks for from before it connected says nothing of the platform's speed.
        if (event && messages.length > 0 && sequence > head) runtime.metrics.shown(event);
        cursor = sequence;
      }
      if (!holds && records.length < BATCH) {
        await beat();
        return;
      }
    }
  } catch (err) {
    if (!ended.aborted)
      runtime.settings.log.error({ err }, 'a stream failed; its subscriber must resume');
  } finally {
    response.end();
  }
}
