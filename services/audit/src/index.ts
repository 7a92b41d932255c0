import { CreateEventStore } from '#libs/postgres-store';
import type { Deployable } from '#libs/service-runtime';
import { audit as rules } from './rules';

export const audit: Deployable = { ...rules, migrations: [CreateEventStore] };
