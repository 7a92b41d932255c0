import { kafkaPrerequisites } from './kafka/jars';
import type { ServerOptions } from './local-server';
import { preferredPlacement } from './placement';
import { demand } from './prerequisites';

/** Throws one `MissingPrerequisite` naming everything that Kafka and Redis would lack. */
export async function checkClusterPrerequisites({
  containers,
}: Pick<ServerOptions, 'containers'> = {}): Promise<void> {
  if ((await preferredPlacement(containers)) === 'container') return;
  await demand([...kafkaPrerequisites(), 'redis-server']);
}
