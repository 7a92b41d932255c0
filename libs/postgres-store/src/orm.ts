import type { DataSource } from 'typeorm';
import { type Connecting, poolConfig, schemaOf } from './connect';
import { reportingOutages } from './errors';
import { TrackUpgrades } from './track-upgrades';

export const migrationsOf = ({ migrations }: Pick<Connecting, 'migrations'>) =>
  migrations ? [...migrations, TrackUpgrades] : [];

/** TypeORM runs the migrations and nothing else, so a replica that has none to run never loads it. */
export async function withOrm<T>(
  options: Connecting,
  job: (dataSource: DataSource) => Promise<T>,
): Promise<T> {
  const { DataSource } = await import('typeorm');
  const dataSource = new DataSource({
    type: 'postgres',
    schema: schemaOf(options.service),
    migrations: migrationsOf(options),
    installExtensions: false,
    poolErrorHandler: (err: unknown) => options.log.warn({ err }, 'a database connection was lost'),
    extra: poolConfig(options),
  });
  await reportingOutages(dataSource.initialize());
  return job(dataSource).finally(() => dataSource.destroy());
}
