import { CreateEventStore } from '#libs/postgres-store';
import type { Deployable } from '#libs/service-runtime';
import { attachLog } from './log/attach';
import { CreateLogTree } from './log/create-log-tree';
import { CHECKPOINT_DIR, KEY_FILE, readSigning } from './log/settings';
import { audit as rules } from './rules';

export function auditWith(env: NodeJS.ProcessEnv): Deployable {
  const signing = readSigning(env);
  return {
    ...rules,
    migrations: [CreateEventStore, CreateLogTree],
    neededInProduction: [KEY_FILE, CHECKPOINT_DIR],
    attach: (runtime, store) => attachLog(runtime, store, signing),
  };
}

/** With no key, which is enough to migrate it, and to keep a log that is signed later. */
export const audit = auditWith({});
