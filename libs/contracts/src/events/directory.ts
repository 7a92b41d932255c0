import { z } from 'zod';
import { deadButton, numberBase, radioHolder } from '../region';
import { instant, named, packRef } from '../values';

export const jurisdiction = z.object({
  id: z.string(),
  name: z.string(),
  pack: packRef,
  timeZone: z.string(),
  dispatchChannel: named,
  emergencyChannel: named.nullable(),
  radioSystem: z.string(),
  radioRange: z.tuple([z.number(), z.number()]).nullable(),
  hotMicrophone: z.number(),
  /** Takes the alarms that nothing else places. */
  isDefault: z.boolean(),
});
export type Jurisdiction = z.infer<typeof jurisdiction>;

export const radioSystem = z.object({ id: z.string(), name: z.string(), base: numberBase });
export type RadioSystem = z.infer<typeof radioSystem>;

export const channel = z.object({
  name: z.string(),
  jurisdiction: z.string(),
  radioSystem: z.string(),
  talkgroup: z.string().nullable(),
  button: deadButton.nullable(),
  zoneEmergency: named.nullable(),
  alsoMonitoredBy: z.array(z.string()),
});
export type Channel = z.infer<typeof channel>;

export const unit = z.object({
  name: z.string(),
  jurisdiction: z.string(),
  crew: z.number(),
  station: z.string().nullable(),
  radios: z.array(z.string()),
});
export type Unit = z.infer<typeof unit>;

export const radio = z.object({
  system: z.string(),
  id: z.string(),
  unit: named,
  assignedTo: radioHolder,
});
export type Radio = z.infer<typeof radio>;

const changes = <T extends z.ZodType>(record: T) =>
  z.object({ saved: z.array(record), removed: z.array(record) });

export const directoryEvents = {
  'directory.pack-published': z.object({
    ...packRef.shape,
    /** JSON text, because the order of a pack's steps must survive any re-encoding of the event. */
    definition: z.string(),
  }),
  'directory.systems-changed': changes(radioSystem),
  'directory.jurisdictions-changed': changes(jurisdiction),
  'directory.channels-changed': changes(channel),
  'directory.units-changed': changes(unit),
  'directory.radios-changed': changes(radio),
  'exercise.started': z.object({ exerciseId: z.string(), name: z.string(), endsAt: instant }),
  'exercise.ended': z.object({ exerciseId: z.string() }),
};
