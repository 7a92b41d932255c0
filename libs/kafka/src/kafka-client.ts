import { connect } from 'node:net';
import { Kafka, logLevel } from 'kafkajs';
import RequestQueue from 'kafkajs/src/network/requestQueue';
import type { Logger } from '#libs/event-store';

// kafkajs 2.2.4 re-arms a 1 ms timer for ever on every idle connection (tulios/kafkajs#1704).
// With nothing queued there is nothing to check, and queueing a request schedules the check anew.
const schedule = RequestQueue.prototype.scheduleCheckPendingRequests;
RequestQueue.prototype.scheduleCheckPendingRequests = function (this: RequestQueue) {
  if (this.pending.length > 0) schedule.call(this);
};

export function kafkaClient(clientId: string, brokers: string[], log: Logger): Kafka {
  return new Kafka({
    clientId,
    brokers,
    connectionTimeout: 2000,
    requestTimeout: 10_000,
    // Our own loops retry for ever; short retries here keep them responsive and quick to stop.
    retry: { retries: 2, initialRetryTime: 100, maxRetryTime: 500 },
    socketFactory: ({ host, port, onConnect }) =>
      connect({ host, port, noDelay: true, keepAlive: true }, onConnect),
    // Failures surface as errors in those loops, which report each outage once.
    logLevel: logLevel.WARN,
    logCreator:
      () =>
      ({ level, log: { message } }) => {
        if (level === logLevel.WARN) log.warn({ job: 'kafka' }, message);
      },
  });
}
