import { z } from 'zod';
import { serviceName } from '#libs/contracts';
import { found, step } from './step';

const between = { from: serviceName, to: serviceName };

/** Two services' events have no common order. These steps choose one, on the virtual clock. */
export const deliverySteps = {
  'delay-events': step(between, ({ from, to }, { network }) => {
    found(network, 'virtual clock').delay(from, to);
    return Promise.resolve();
  }),
  'deliver-events': step(
    { ...between, count: z.int().min(1).optional() },
    ({ from, to, count }, { network }) => found(network, 'virtual clock').deliver(from, to, count),
  ),
};
