import { regionFile, type RegionUpload } from '#libs/contracts';
import { InputError, readYaml } from '#libs/input';
import {
  definitionOf,
  isShipped,
  notAPack,
  type Pack,
  packPath,
  readPack,
  shippedPack,
} from '#libs/policy';
import { checkRegion, type RegionFault } from './check-region';

/** Reads a region file and the packs that it names, ready to send. Faults carry file and line. */
export function readRegion(path: string): RegionUpload {
  const yaml = readYaml(path);
  const file = yaml.parse(regionFile);
  const packs = new Map<string, Pack>();
  const faults: RegionFault[] = [];
  for (const [id, { pack }] of Object.entries(file.jurisdictions)) {
    if (packs.has(pack)) continue;
    const found = packPath(pack, path);
    if (found) packs.set(pack, isShipped(pack) ? shippedPack(pack) : readPack(found));
    else faults.push({ path: ['jurisdictions', id, 'pack'], message: notAPack(pack) });
  }
  faults.push(...checkRegion(file, packs).faults);
  if (faults.length > 0) throw new InputError(faults.map((it) => yaml.fault(it.path, it.message)));

  // A shipped pack goes by name, so that a drill tests the platform's own copy of it.
  const own = [...packs].filter(([name]) => !isShipped(name));
  return {
    region: file,
    packs: Object.fromEntries(own.map(([name, pack]) => [name, definitionOf(pack)])),
  };
}
