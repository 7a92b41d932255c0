import { plusSeconds, routes } from '#libs/contracts';
import { MemoryPlatform } from '#libs/drill';
import { readRegion } from '#libs/region';
import { allRules } from '../all-rules';

const sample = readRegion('drills/region.yaml');

export function sampleRegion(change = (region) => void region) {
  const copy = structuredClone(sample);
  change(copy.region, copy.packs);
  return copy;
}

/** The five services in memory, with the sample region loaded. */
export async function inRegion(change?) {
  const platform = new MemoryPlatform(allRules);
  const admin = platform.api();
  await admin.call(routes.loadRegion, { input: sampleRegion(change) });
  return {
    platform,
    admin,
    as: (role, jurisdiction, name = `${jurisdiction} ${role}`) =>
      platform.api({ id: name, name, role, jurisdiction }),
    wait: (seconds) => platform.advanceTo(plusSeconds(platform.now, seconds)),
    press: async (radio, channel) =>
      (await admin.call(routes.reportAlarm, { input: { radio, channel } })).activationId,
    openIncident: async (ecc, channel, units, kind = 'ems') =>
      (
        await admin.call(routes.openIncident, {
          input: { ecc, channel, units, kind, location: '1 High Street' },
        })
      ).id,
    list: async (route, input = {}, api = admin) => (await api.call(route, { input })).items,
  };
}

export const failure = (status, detail = '') => ({
  details: { status, detail: expect.stringContaining(detail) },
});
