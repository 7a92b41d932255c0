import { CreateEventStore } from '#libs/postgres-store';
import type { Deployable } from '#libs/service-runtime';
import { incidentCommand as rules } from './rules';

export const incidentCommand: Deployable = { ...rules, migrations: [CreateEventStore] };
