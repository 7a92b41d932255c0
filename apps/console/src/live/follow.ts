import { createParser } from 'eventsource-parser';
import {
  API_BASE,
  type Change,
  change,
  HEADERS,
  type HeardTrouble,
  heartbeat,
  type ProblemDetails,
  problemDetails,
  type ServiceName,
  serviceRoutes,
} from '#libs/contracts';
import { currentToken } from '../api/client';
import { sessions } from '../session/session';
import { setClock } from './clock';
import { pause, ticks } from './ticker';

export interface Listener {
  /** Whether this tab may keep a connection open. Otherwise it asks again and again. */
  mayHold: () => boolean;
  onHeard: () => void;
  /** With no change, anything may have changed. */
  onChange: (change?: Change) => void;
  onTroubles: (troubles: HeardTrouble[]) => void;
  onRefusal: (refusal: ProblemDetails) => void;
}

/** A socket can die without a word, so one that has been silent this long is given up. */
const GIVE_UP_MS = 4000;
const ASK_AGAIN_MS = 500;

async function open(
  service: ServiceName,
  hold: boolean,
  after: string | undefined,
  signal: AbortSignal,
) {
  const exercise = sessions.get()?.exercise;
  const query = new URLSearchParams({ hold: String(hold), ...(after && { after }) });
  return fetch(`${API_BASE}${serviceRoutes[service].changes.path}?${query}`, {
    signal,
    cache: 'no-store',
    headers: {
      authorization: `Bearer ${await currentToken()}`,
      ...(exercise && { [HEADERS.exercise]: exercise }),
    },
  });
}

/** Follows a service's changes until stopped, resuming from its cursor after any break. */
export async function follow(service: ServiceName, listener: Listener, stop: AbortSignal) {
  let cursor: string | undefined;

  async function listen(signal: AbortSignal, onData: () => void): Promise<void> {
    const response = await open(service, listener.mayHold(), cursor, signal);
    if (!response.ok || !response.body) {
      // A restored database has no such cursor.
      if (response.status === 400) cursor = undefined;
      listener.onRefusal(problemDetails.parse(await response.json()));
      return;
    }
    const parser = createParser({
      onEvent({ id, event, data }) {
        if (cursor === undefined) listener.onChange();
        cursor = id;
        listener.onHeard();
        if (event === 'heartbeat') {
          const { now, troubles = [] } = heartbeat.parse(JSON.parse(data));
          setClock(now);
          listener.onTroubles(troubles);
        } else listener.onChange(change.parse(JSON.parse(data)));
      },
    });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      onData();
      parser.feed(part.value);
    }
  }

  while (!stop.aborted) {
    const attempt = new AbortController();
    let heardAt = performance.now();
    const unwatch = ticks.subscribe(() => {
      if (performance.now() - heardAt > GIVE_UP_MS) attempt.abort();
    });
    // However it fails, the listener's own watchdog announces the silence that follows.
    await listen(
      AbortSignal.any([stop, attempt.signal]),
      () => (heardAt = performance.now()),
    ).catch(() => attempt.abort());
    unwatch();
    await pause(ASK_AGAIN_MS, stop);
  }
}
