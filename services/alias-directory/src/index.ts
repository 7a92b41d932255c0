import { CreateEventStore } from '#libs/postgres-store';
import type { Deployable } from '#libs/service-runtime';
import { aliasDirectory as rules } from './rules';

export const aliasDirectory: Deployable = { ...rules, migrations: [CreateEventStore] };
