import { HttpApi } from '#libs/api-client';
import { routes } from '#libs/contracts';
import { readRegion } from '#libs/region';
import { connect, type ConnectionOptions } from '../connection';

export async function region(file: string, options: ConnectionOptions & { dryRun?: boolean }) {
  const input = readRegion(file);
  if (options.dryRun) {
    console.log(`${file} is a valid region`);
    return 0;
  }
  const { packs, ...changes } = await new HttpApi(connect(options)).call(routes.loadRegion, {
    input,
  });
  console.log(`packs: ${packs} published`);
  for (const [what, { saved, removed }] of Object.entries(changes)) {
    console.log(`${what}: ${saved} added or changed, ${removed} removed`);
  }
  return 0;
}
