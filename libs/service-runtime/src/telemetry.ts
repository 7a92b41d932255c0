import { trace } from '@opentelemetry/api';
import { NodeSDK } from '@opentelemetry/sdk-node';
import { type DestinationStream, pino } from 'pino';

const KEEP_NOTHING = {
  onStart: () => undefined,
  onEnd: () => undefined,
  forceFlush: () => Promise.resolve(),
  shutdown: () => Promise.resolve(),
};

/**
 * Spans are made by hand, where trace context is stored with events and timers; instrumenting
 * kafkajs would replace that context with the relay's. They are exported as the standard OTEL_*
 * variables say. With no endpoint, events still carry trace ids.
 */
export function startTelemetry(serviceName: string): { stop(): Promise<void> } {
  const { OTEL_EXPORTER_OTLP_ENDPOINT: all, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: traces } =
    process.env;
  const sdk = new NodeSDK({
    serviceName,
    metricReaders: [],
    logRecordProcessors: [],
    ...(!all && !traces && { spanProcessors: [KEEP_NOTHING] }),
  });
  sdk.start();
  return { stop: () => sdk.shutdown() };
}

/** A driver's error can hold the statement's values, which name people and places. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  const { message, stack, cause } = error;
  return {
    type: error.constructor.name,
    message,
    stack,
    cause: cause ? describeError(cause) : undefined,
  };
}

export const createLogger = (name: string, to?: DestinationStream) =>
  pino(
    {
      name,
      serializers: { err: describeError },
      timestamp: pino.stdTimeFunctions.isoTime,
      mixin: () => ({ traceId: trace.getActiveSpan()?.spanContext().traceId }),
    },
    to,
  );
