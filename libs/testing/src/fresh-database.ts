import type { ServiceName } from '#libs/contracts';
import { scratchDir, startPostgres } from '#libs/local-servers';
import { provision } from '#libs/postgres-store';

export const databaseFor = (adminUrl: string, service: ServiceName) =>
  provision(adminUrl, service, (role) => `password-of-${role}`);

/** A service's database on a Postgres of its own. `stops` gains what ends them, to be run last first. */
export async function freshDatabase(service: ServiceName, stops: (() => Promise<unknown>)[]) {
  const folder = await scratchDir();
  stops.push(() => folder.remove());
  const postgres = await startPostgres({ dataDir: folder.path, containers: true });
  stops.push(() => postgres.stop());
  return databaseFor(postgres.url, service);
}
