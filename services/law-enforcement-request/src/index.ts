import { CreateEventStore } from '#libs/postgres-store';
import type { Deployable } from '#libs/service-runtime';
import { lawEnforcementRequest as rules } from './rules';

export const lawEnforcementRequest: Deployable = { ...rules, migrations: [CreateEventStore] };
