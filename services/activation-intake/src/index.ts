import { CreateEventStore } from '#libs/postgres-store';
import type { Deployable } from '#libs/service-runtime';
import { activationIntake as rules } from './rules';

export const activationIntake: Deployable = { ...rules, migrations: [CreateEventStore] };
