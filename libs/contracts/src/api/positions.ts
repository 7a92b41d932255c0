import { type ServiceName, serviceName } from '../values';
import { Problem } from './problem';
import { HEADERS } from './route';

/** Places in services' logs, as `Signal1-Position` gives them and `Signal1-After` takes them. */
export type Positions = Map<ServiceName, number>;

export const formatPositions = (positions: Positions): string =>
  [...positions].map(([service, position]) => `${service}=${position}`).join(', ');

export function parsePositions(header: string | null | undefined): Positions {
  const pairs = (header ?? '').split(',').filter((pair) => pair.trim());
  return new Map(
    pairs.map((pair) => {
      const [, name, position] = /^\s*([a-z-]+)=(\d{1,15})\s*$/.exec(pair) ?? [];
      const service = serviceName.safeParse(name);
      if (service.success) return [service.data, Number(position)];
      throw Problem.inField(HEADERS.after, 'must be like incident-command=12, audit=3');
    }),
  );
}
