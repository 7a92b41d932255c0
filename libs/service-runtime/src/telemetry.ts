import { context, propagation, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import type * as Sdk from '@opentelemetry/sdk-node';
import { TracerProvider } from '@opentelemetry/sdk-trace';
import { type DestinationStream, pino } from 'pino';
import { traceIdOf } from '#libs/event-store';
import { describeError } from './describe-error';

interface Telemetry {
  stop(): Promise<void>;
}

/** Makes trace ids and passes them on, which is all that is wanted where nothing collects spans. */
function traceIdsOnly(): Telemetry {
  const provider = new TracerProvider();
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  trace.setGlobalTracerProvider(provider);
  return { stop: () => provider.shutdown() };
}

function exporting(serviceName: string): Telemetry {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads every exporter there is
  const { NodeSDK } = require('@opentelemetry/sdk-node') as typeof Sdk;
  // By default the command line is exported too, which can name whom the platform may page.
  process.env.OTEL_NODE_RESOURCE_DETECTORS ||= 'env,host';
  const sdk = new NodeSDK({ serviceName, metricReaders: [], logRecordProcessors: [] });
  sdk.start();
  return { stop: () => sdk.shutdown() };
}

/**
 * Spans are made by hand, where trace context is stored with events and timers; instrumenting
 * kafkajs would replace that context with the relay's. They are exported as the standard OTEL_*
 * variables say. With no endpoint, events still carry trace ids.
 */
export function startTelemetry(serviceName: string): Telemetry {
  const { OTEL_EXPORTER_OTLP_ENDPOINT: all, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: traces } =
    process.env;
  return all || traces ? exporting(serviceName) : traceIdsOnly();
}

export const createLogger = (name: string, to?: DestinationStream) =>
  pino(
    {
      name,
      serializers: { err: (error: unknown) => describeError(error) },
      timestamp: pino.stdTimeFunctions.isoTime,
      mixin: ({ err }: { err?: unknown }) => ({ traceId: traceIdOf(err) }),
    },
    to,
  );
