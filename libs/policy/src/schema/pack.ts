import { z } from 'zod';
import { type PackRef, text } from '#libs/contracts';
import { activationSection, distressSection } from './activation';
import { evacuationSection, maydaySection, parSection, passSection, ricSection } from './command';
import { cites, name, prompt, response, seconds } from './parts';

/** A pack with everything that it extends filled in. */
export const packShape = z.strictObject({
  format: z.literal(1),
  pack: name,
  title: text(),
  source: text(500),
  actions: z.record(name, text()),
  resources: z.record(name, z.array(name).min(1)).default({}),
  benchmarks: z.record(name, text()).default({}),
  reminder: prompt.extend({ every: seconds }),
  deadButtons: cites,
  emergencyTraffic: cites,
  silentFeed: prompt.extend({ every: seconds }),
  activation: activationSection,
  distress: distressSection,
  mayday: maydaySection,
  par: parSection,
  ric: ricSection,
  pass: passSection,
  evacuation: evacuationSection,
  responses: z.record(name, response),
});
export type PackDefinition = z.infer<typeof packShape>;

export interface Pack extends PackDefinition {
  ref: PackRef;
}
