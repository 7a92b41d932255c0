import { context, propagation, ROOT_CONTEXT, SpanStatusCode, trace } from '@opentelemetry/api';

const tracer = () => trace.getTracer('signal-one');
const contextOf = (traceparent: string | undefined) =>
  propagation.extract(ROOT_CONTEXT, traceparent ? { traceparent } : {});

function traceparentOf(of = context.active()): string | undefined {
  const carrier: { traceparent?: string } = {};
  propagation.inject(of, carrier);
  return carrier.traceparent;
}

/** Runs `work` in a span whose parent was stored with an event, a timer or a request. */
export function inSpan<T>(
  name: string,
  parent: string | undefined,
  attributes: Record<string, string | number>,
  work: () => Promise<T>,
): Promise<T> {
  return tracer().startActiveSpan(name, { attributes }, contextOf(parent), async (span) => {
    try {
      return await work();
    } catch (error) {
      // Messages can quote a person's input, so only the kind of failure is exported.
      const message = error instanceof Error ? error.constructor.name : 'failed';
      span.setStatus({ code: SpanStatusCode.ERROR, message });
      throw error;
    } finally {
      span.end();
    }
  });
}

/**
 * The trace context to store with new events. A dispatcher's reply arrives in a trace of its own;
 * given the emergency's `origin`, what follows continues that trace and links to the reply's.
 */
export function traceparentFor(name: string, origin: string | undefined): string | undefined {
  const current = trace.getActiveSpan()?.spanContext();
  if (!origin || !current || origin.includes(current.traceId)) return traceparentOf();
  const span = tracer().startSpan(name, { links: [{ context: current }] }, contextOf(origin));
  span.end();
  return traceparentOf(trace.setSpan(ROOT_CONTEXT, span));
}
