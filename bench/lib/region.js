// The region that the benchmarks run in: five ECCs, each with its own list of radios.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');

const ECCS = ['north', 'south', 'east', 'west', 'central'];
const A_DAY = 86_400;
const BLOCK = 1_000_000;

const firstIdOf = (ecc) => (ECCS.indexOf(ecc) + 1) * BLOCK;

/** The nth radio of the region. The ECCs take turns, and each radio is a unit of its own. */
function radioOf(n) {
  const ecc = ECCS[n % ECCS.length];
  const radio = String(firstIdOf(ecc) + Math.floor(n / ECCS.length));
  return { ecc, radio, unit: `Engine ${n + 1}`, channel: `${ecc} 1` };
}

/**
 * The common rules with one hail, so that an alarm has one deadline as the baselines' do. Its other
 * three clocks are still set and stored, but run for a day.
 */
const packOf = (wait) => ({
  format: 1,
  pack: 'one-hail',
  title: 'One hail',
  source: 'The benchmarks',
  activation: {
    unattended: { after: A_DAY },
    procedures: { 'two-hails': { steps: { hail: { attempts: 1, wait } } } },
  },
  distress: { overdue: { after: A_DAY } },
  reminder: { every: A_DAY },
});

/** JSON is YAML. */
function writeRegion(folder, waitSeconds = A_DAY) {
  const each = (entryOf) => Object.fromEntries(ECCS.map(entryOf));
  const region = {
    jurisdictions: each((ecc) => [
      ecc,
      {
        name: ecc,
        pack: './one-hail.yaml',
        timeZone: 'America/New_York',
        dispatchChannel: `${ecc} 1`,
        radioRange: [firstIdOf(ecc), firstIdOf(ecc) + BLOCK - 1],
      },
    ]),
    channels: each((ecc) => [`${ecc} 1`, { ecc }]),
  };
  writeFileSync(join(folder, 'one-hail.yaml'), JSON.stringify(packOf(waitSeconds)));
  writeFileSync(join(folder, 'region.yaml'), JSON.stringify(region));
  return join(folder, 'region.yaml');
}

/** A file for each ECC, which together list the radios from `from` up to `to`. */
function writeLists(folder, from, to) {
  const radios = Array.from({ length: to - from }, (_, n) => radioOf(from + n));
  return [...Map.groupBy(radios, ({ ecc }) => ecc)].map(([ecc, own]) => {
    const file = join(folder, `${ecc}.csv`);
    const rows = own.map(({ radio, unit }) => `${radio},${unit} Officer,${unit}\n`);
    writeFileSync(file, `Radio ID,Alias,Unit\n${rows.join('')}`);
    return { ecc, file };
  });
}

module.exports = { ECCS, radioOf, writeLists, writeRegion };
