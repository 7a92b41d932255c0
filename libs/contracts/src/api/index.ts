import { SERVICES } from '../values';
import { accessRoutes } from './access';
import { accountabilityRoutes } from './accountability';
import { activationRoutes } from './activations';
import { attendanceRoutes } from './attendance';
import { auditRoutes } from './audit';
import { auditLogRoutes } from './audit-log';
import { feedRoutes } from './feeds';
import { cadRoutes } from './cad';
import { complianceRoutes } from './compliance';
import { deliveryRoutes } from './delivery';
import { directoryRoutes } from './directory';
import { incidentRoutes } from './incidents';
import { lawRoutes } from './law';
import { maydayRoutes } from './maydays';
import { parkedRoutes } from './parked';
import { rebuildRoutes } from './rebuilds';
import { reportRoutes } from './reports';
import type { Route } from './route';
import { serviceRoutes } from './services';
import { taskRoutes } from './tasks';

export * from './access';
export * from './accountability';
export * from './activations';
export * from './attendance';
export * from './audit';
export * from './audit-log';
export * from './feeds';
export * from './cad';
export * from './compliance';
export * from './delivery';
export * from './directory';
export * from './incidents';
export * from './law';
export * from './maydays';
export * from './parked';
export * from './positions';
export * from './problem';
export * from './rebuilds';
export * from './reports';
export * from './route';
export * from './services';
export * from './tasks';

export const routes = {
  ...directoryRoutes,
  ...activationRoutes,
  ...taskRoutes,
  ...incidentRoutes,
  ...maydayRoutes,
  ...accountabilityRoutes,
  ...lawRoutes,
  ...auditRoutes,
  ...complianceRoutes,
  ...reportRoutes,
  ...auditLogRoutes,
  ...rebuildRoutes,
  ...deliveryRoutes,
  ...cadRoutes,
  ...feedRoutes,
  ...accessRoutes,
  ...attendanceRoutes,
};

const pascal = (words: string): string =>
  words.replace(/(?:^|-)(\w)/g, (_, first: string) => first.toUpperCase());

/** Every route, by its OpenAPI operation id. */
export const allRoutes: Record<string, Route> = {
  ...routes,
  ...Object.fromEntries(
    SERVICES.flatMap((service) =>
      Object.entries(serviceRoutes[service]).map(([name, route]) => [
        `get${pascal(service)}${pascal(name)}`,
        route,
      ]),
    ),
  ),
  ...Object.fromEntries(
    SERVICES.flatMap((service) =>
      Object.entries(parkedRoutes[service]).map(([verb, route]) => [
        `${verb}${pascal(service)}Parked`,
        route,
      ]),
    ),
  ),
};
