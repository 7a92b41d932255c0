import { setTimeout as sleep } from 'node:timers/promises';
import { createParser } from 'eventsource-parser';
import type { Attempt } from './evidence';

const ANSWER_WITHIN_MS = 5000;
const RETRY_AFTER_MS = 400;
const RETRY_FOR_MS = 90_000;
/** Three missed heartbeats. */
const DEAD_AFTER_MS = 3000;
const RESUME_AFTER_MS = 200;

/** A caller of the public API. It is not the product's client, so that every attempt is on record. */
export class Client {
  private readonly headers;

  constructor(
    private readonly origin: string,
    token: string,
    private readonly ending: AbortSignal,
  ) {
    this.headers = { authorization: `Bearer ${token}` };
  }

  /** Tries until it has an answer that is no failure of the platform's, always with the same key. */
  async call(path: string, command?: { key: string; input: object }, attempts: Attempt[] = []) {
    for (const until = Date.now() + RETRY_FOR_MS; ;) {
      const sentAt = Date.now();
      const { status, body } = await this.once(path, command);
      attempts.push({ sentAt, answeredAt: Date.now(), status, activationId: body.activationId });
      const isPassing = status === 0 || status === 429 || status >= 500;
      if (!isPassing || Date.now() > until || this.ending.aborted) return { status, body };
      await sleep(RETRY_AFTER_MS);
    }
  }

  private async once(path, command) {
    try {
      const response = await fetch(`${this.origin}/api/v1${path}`, {
        signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
        headers: { ...this.headers, ...(command && { 'idempotency-key': command.key }) },
        ...(command && { method: 'POST', body: JSON.stringify(command.input) }),
      });
      return { status: response.status, body: await response.json() };
    } catch {
      return { status: 0, body: {} };
    }
  }

  /** Follows a stream to the end of the run, resuming as a console does. Resolves once it is open. */
  follow(path: string, on: { message?; heartbeat?; refusal? }): Promise<void> {
    const opened = Promise.withResolvers<void>();
    let cursor;
    const listen = async (hangUp: AbortController, watchdog: NodeJS.Timeout) => {
      const response = await fetch(`${this.origin}/api/v1${path}`, {
        signal: AbortSignal.any([this.ending, hangUp.signal]),
        headers: { ...this.headers, ...(cursor !== undefined && { 'last-event-id': cursor }) },
      });
      if (!response.ok) {
        const problem = await response.json();
        if (response.status < 500) opened.reject(new Error(`${path}: ${problem.detail}`));
        return on.refusal?.(problem);
      }
      const parser = createParser({
        onEvent({ id, event, data }) {
          cursor = id;
          opened.resolve();
          on[event]?.(JSON.parse(data));
        },
      });
      const decoder = new TextDecoder();
      for await (const chunk of response.body) {
        watchdog.refresh();
        parser.feed(decoder.decode(chunk, { stream: true }));
      }
    };
    void (async () => {
      while (!this.ending.aborted) {
        const hangUp = new AbortController();
        const watchdog = setTimeout(() => hangUp.abort(), DEAD_AFTER_MS);
        // Broken connections are the point of the run. What they cost shows in the evidence.
        await listen(hangUp, watchdog).catch(() => undefined);
        clearTimeout(watchdog);
        await sleep(RESUME_AFTER_MS);
      }
    })();
    return opened.promise;
  }
}
