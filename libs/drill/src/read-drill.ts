import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { z } from 'zod';
import { label, MAX_EXERCISE_SECONDS, type RegionUpload, text } from '#libs/contracts';
import { type Fault, InputError, readYaml, type YamlFile } from '#libs/input';
import { readRegion } from '#libs/region';
import { expectPattern, neverPattern, type Pattern } from './patterns';
import { deliverySteps, type Step, stepSchema } from './steps';

/** A key with nothing under it, as when every line of a list is commented out, is an empty list. */
const listOf = <Item extends z.ZodType>(item: Item) =>
  z
    .array(item)
    .max(10_000)
    .nullish()
    .transform((list) => list ?? []);

const drillFile = z.strictObject({
  drill: label(200),
  rules: listOf(label()),
  region: text(500),
  until: z
    .number()
    .min(0)
    .max(MAX_EXERCISE_SECONDS / 2),
  live: z.boolean().default(true),
  steps: z.array(stepSchema).max(10_000),
  expect: listOf(expectPattern),
  never: listOf(neverPattern),
});

export interface Drill {
  name: string;
  source: YamlFile;
  region: RegionUpload;
  until: number;
  live: boolean;
  steps: Step[];
  expect: Pattern[];
  never: Pattern[];
}

/** Mistakes that would otherwise show only as a puzzling timeline. */
function* checkSteps({ source, steps, until, region, live }: Drill): Generator<Fault> {
  const labels = { incident: new Set<unknown>(), ref: new Set<unknown>() };
  for (const [index, step] of steps.entries()) {
    const fault = (field: string, message: string) =>
      source.fault(['steps', index, field], message);
    if (step.at < (steps[index - 1]?.at ?? 0))
      yield fault('at', 'is earlier than the step before it');
    if (step.at > until) yield fault('at', `is after the drill ends, at ${until}`);
    if (live && step.do in deliverySteps) yield fault('do', 'needs `live: false`');
    if (step.do === 'open-incident') labels.incident.add(step.incident);
    if (step.do === 'press' || step.do === 'mayday') labels.ref.add(step.ref);
    for (const field of ['incident', 'ref'] as const) {
      if (field in step && !labels[field].has(step[field]))
        yield fault(field, 'is not one that an earlier step made');
    }
    // A feed may name its ECC wrongly, and a hand-off to nobody is the platform's to refuse.
    if (
      typeof step.ecc === 'string' &&
      !/press|hand-off/.test(step.do) &&
      !Object.hasOwn(region.region.jurisdictions, step.ecc)
    ) {
      yield fault('ecc', `"${step.ecc}" is not a jurisdiction of the region`);
    }
  }
}

export function drillFrom(
  source: YamlFile,
  regionAt: (path: string) => RegionUpload = readRegion,
): Drill {
  const { drill: name, region, ...rest } = source.parse(drillFile);
  const path = isAbsolute(region) ? region : join(dirname(source.file), region);
  if (!existsSync(path))
    throw new InputError([source.fault(['region'], `there is no file ${path}`)]);
  const drill = { ...rest, name, source, region: regionAt(path) };
  const faults = [...checkSteps(drill)];
  if (faults.length > 0) throw new InputError(faults);
  return drill;
}

const yamlFilesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.ya?ml$/i.test(name) && !/(^|[\\/])(\.|node_modules[\\/])/.test(name))
    .sort()
    .map((name) => join(folder, name));

const isRegionOrPack = (file: YamlFile): boolean =>
  (file.has(['jurisdictions']) || file.has(['pack'])) && !file.has(['steps']);

/** Reads files and folders of drills. If any is faulty, the error lists the faults of them all. */
export function readDrills(paths: string[]): Drill[] {
  const regions = new Map<string, RegionUpload>();
  const regionAt = (path: string) => {
    const region = regions.get(path) ?? readRegion(path);
    regions.set(path, region);
    return region;
  };
  const faults = new Map<string, Fault>();
  const read = (file: string, inFolder: boolean): Drill[] => {
    try {
      const source = readYaml(file);
      return inFolder && isRegionOrPack(source) ? [] : [drillFrom(source, regionAt)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const fault of error.faults) faults.set(JSON.stringify(fault), fault);
      return [];
    }
  };
  const drills = paths.flatMap((path) => {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return read(path, false);
    const before = faults.size;
    const found = yamlFilesIn(path).flatMap((file) => read(file, true));
    if (found.length === 0 && faults.size === before)
      faults.set(path, { file: path, message: 'holds no drills' });
    return found;
  });
  if (faults.size > 0) throw new InputError([...faults.values()]);
  return drills;
}
