import { HttpApi } from '#libs/api-client';
import { routes } from '#libs/contracts';
import { connect, type ConnectionOptions } from '../connection';

export async function rebuild(options: ConnectionOptions): Promise<number> {
  const { events } = await new HttpApi({ ...connect(options), retryMs: 0 }).call(
    routes.rebuildTimelines,
  );
  console.log(`Rebuilt audit's projections from ${events} events`);
  return 0;
}
