import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { problem, type ServiceName } from '#libs/contracts';
import { type Health, Upstream } from './upstream';

export function unavailable(response: ServerResponse, detail: string): void {
  response.writeHead(503, { 'content-type': 'application/problem+json', 'retry-after': '1' });
  response.end(JSON.stringify(problem('unavailable', detail)));
}

/** With none up, the rest are still tried: a check can be wrong, and a refusal costs nothing. */
const BEST_FIRST: Health[] = ['up', 'draining', 'gone', 'silent'];

/** Passes requests to a service's replicas in turn. */
export class Balancer {
  private readonly replicas: Upstream[];
  private turn = 0;

  constructor(
    private readonly service: ServiceName,
    ports: number[],
  ) {
    this.replicas = ports.map((port) => new Upstream(port));
  }

  readonly answer: RequestListener = (incoming, response) => {
    const first = this.turn++ % this.replicas.length;
    this.pass(incoming, response, [
      ...this.replicas.slice(first),
      ...this.replicas.slice(0, first),
    ]);
  };

  /** A lone replica is not watched, and the last one is never cut off: slow is better than none. */
  watch(stopping: AbortSignal): void {
    if (this.replicas.length === 1) return;
    for (const replica of this.replicas) {
      void replica.watch(() => {
        if (this.replicas.some(({ health }) => health === 'up')) replica.cutOff();
      }, stopping);
    }
  }

  private pass(incoming: IncomingMessage, response: ServerResponse, untried: Upstream[]): void {
    const rank = ({ health }: Upstream) => BEST_FIRST.indexOf(health);
    const [replica, ...others] = untried.sort((a, b) => rank(a) - rank(b));
    if (!replica) {
      unavailable(response, `${this.service} is not answering`);
      return;
    }
    const { method, url: path, headers } = incoming;
    const outgoing = replica.send({ method, path, headers });
    // A command's body stays unread until there is a connection, so that it can go to another.
    let spent = false;
    const spend = () => {
      spent = true;
      incoming.pipe(outgoing);
    };
    if (method === 'GET' && !headers['content-length'] && !headers['transfer-encoding'])
      outgoing.end();
    else if (outgoing.reusedSocket) spend();
    else {
      outgoing.once('socket', (socket) => {
        if (socket.connecting) socket.once('connect', spend);
        else spend();
      });
    }
    outgoing.on('response', (answer) => {
      response.writeHead(answer.statusCode ?? 502, answer.headers);
      answer.on('error', () => response.destroy()).pipe(response);
    });
    outgoing.on('error', () => {
      if (response.headersSent || response.destroyed) return;
      // A command that was sent may have taken effect. Only its caller can tell, by its key.
      this.pass(incoming, response, spent ? [] : others);
    });
    response.on('close', () => {
      if (!response.writableFinished) outgoing.destroy();
    });
  }
}
