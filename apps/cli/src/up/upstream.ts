import { Agent, type ClientRequest, request, type RequestOptions } from 'node:http';
import { pause } from '#libs/event-store';

const CHECK_EVERY_MS = 300;
const SILENT_AFTER_MS = 400;
/** Shorter than the services' own, or a request could meet a connection as it closes. */
const IDLE_MS = 60_000;

export type Health = 'up' | 'draining' | 'gone' | 'silent';

/** One replica as the gateway sees it: its connections, its health, and what it has yet to answer. */
export class Upstream {
  health: Health = 'up';
  private readonly agent = new Agent({ keepAlive: true, timeout: IDLE_MS });
  private readonly inFlight = new Set<ClientRequest>();

  constructor(private readonly port: number) {}

  send(options: RequestOptions): ClientRequest {
    const outgoing = this.open(options);
    this.inFlight.add(outgoing);
    return outgoing.on('close', () => this.inFlight.delete(outgoing));
  }

  cutOff(): void {
    for (const outgoing of this.inFlight) outgoing.destroy(new Error('The replica is silent'));
  }

  /** `onSilent` is called again and again, for as long as a check goes unanswered. */
  async watch(onSilent: () => void, stopping: AbortSignal): Promise<void> {
    while (!stopping.aborted) {
      let answered = false;
      // After the poll for I/O, so that a stall of this process is not blamed on the replica.
      const overdue = setInterval(() => {
        setImmediate(() => {
          if (answered) return;
          this.health = 'silent';
          onSilent();
        });
      }, SILENT_AFTER_MS).unref();
      this.health = await this.check();
      answered = true;
      clearInterval(overdue);
      await pause(CHECK_EVERY_MS, stopping);
    }
  }

  /**
   * Liveness, since readiness costs a query and the replicas share their database. One that is
   * draining says so by closing each connection.
   */
  private check(): Promise<Health> {
    return new Promise((resolve) => {
      this.open({ path: '/health/live' })
        .on('response', (answer) => {
          const { statusCode, headers } = answer.resume();
          resolve(statusCode === 200 && headers.connection !== 'close' ? 'up' : 'draining');
        })
        .on('error', () => resolve('gone'))
        .end();
    });
  }

  private open(options: RequestOptions): ClientRequest {
    return request({ ...options, host: '127.0.0.1', port: this.port, agent: this.agent });
  }
}
