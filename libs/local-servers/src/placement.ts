import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { dockerAnswers } from './container';
import { readIfPresent, writePrivate } from './files';
import type { ServerOptions } from './local-server';
import type { Home } from './process/supervised';

export type Placement = 'native' | 'container';

export async function preferredPlacement(containers = false): Promise<Placement> {
  const wanted = containers && process.env.SIGNAL1_NATIVE !== '1';
  return wanted && (await dockerAnswers()) ? 'container' : 'native';
}

export const dataFolder = (home: Pick<Home, 'path'>) => join(home.path, 'data');

/**
 * Where a server that keeps data runs. Data stays with the kind of server that made it: the two
 * differ in platform and file ownership, and we cannot tell whether a container still has it open.
 */
export async function settlePlacement(
  home: Pick<Home, 'name' | 'path'>,
  { containers }: Pick<ServerOptions, 'containers'>,
): Promise<Placement> {
  const marker = join(home.path, 'placement');
  const made = existsSync(dataFolder(home)) ? (await readIfPresent(marker))?.trim() : 'nothing';
  if (made !== 'nothing' && made !== 'container') return 'native';
  const placement = await preferredPlacement(containers);
  if (made === 'nothing') await writePrivate(marker, placement);
  else if (placement === 'native') {
    throw new Error(
      `The ${home.name} data in ${home.path} was made in a container. Start it with containers ` +
        'again (Docker running, SIGNAL1_NATIVE unset), or use another data folder.',
    );
  }
  return placement;
}
