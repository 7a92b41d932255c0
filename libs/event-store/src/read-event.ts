import { type CloudEvent, cloudEvent, fromCloudEvent, type RecordedEvent } from '#libs/contracts';

/** In one process, every stream and every service is handed the same entry, and reads it once. */
const wires = new WeakMap<object, CloudEvent>();
const events = new WeakMap<CloudEvent, RecordedEvent | undefined>();

/** Throws if it is not a CloudEvent. */
export function wireOf(entry: { body: string }): CloudEvent {
  let wire = wires.get(entry);
  if (!wire) wires.set(entry, (wire = cloudEvent.parse(JSON.parse(entry.body))));
  return wire;
}

/** Undefined for a type this release does not know; throws for a known type with bad data. */
export function eventOf(wire: CloudEvent): RecordedEvent | undefined {
  if (!events.has(wire)) events.set(wire, fromCloudEvent(wire));
  return events.get(wire);
}
