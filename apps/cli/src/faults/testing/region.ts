import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { range } from '#libs/testing';

export const JURISDICTIONS = ['ash', 'birch', 'cedar'];
const UNITS_EACH = 100;
const HAILS = { attempts: 2, wait: 1.5 };
export const SILENCE_MS = HAILS.attempts * HAILS.wait * 1000;

export const unitsOf = (jurisdiction: string) =>
  range(UNITS_EACH).map((index) => {
    const radio = (JURISDICTIONS.indexOf(jurisdiction) + 1) * 1000 + index;
    return { name: `Engine ${radio}`, radio };
  });

/** The common rules, with waits short enough that every fault meets deadlines. */
const PACK = {
  format: 1,
  pack: 'short-waits',
  title: 'Short waits (invented)',
  source: 'The fault tests',
  activation: { procedures: { 'two-hails': { steps: { hail: HAILS } } } },
};

/** Gives the region file's path. */
export function writeRegion(folder: string): string {
  const each = (entriesOf) => Object.fromEntries(JURISDICTIONS.flatMap(entriesOf));
  const region = {
    jurisdictions: each((id) => [
      [id, { name: id, pack: 'short-waits.yaml', timeZone: 'UTC', dispatchChannel: `${id} main` }],
    ]),
    channels: each((id) => [[`${id} main`, { ecc: id }]]),
    units: each((home) =>
      unitsOf(home).map(({ name, radio }) => [name, { home, crew: 3, radios: [radio] }]),
    ),
  };
  writeFileSync(join(folder, 'short-waits.yaml'), stringify(PACK));
  writeFileSync(join(folder, 'region.yaml'), stringify(region));
  return join(folder, 'region.yaml');
}
