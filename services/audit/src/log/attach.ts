import type { PostgresStore } from '#libs/postgres-store';
import type { Attachment, Runtime } from '#libs/service-runtime';
import { exportEvidence } from '../evidence/export-evidence';
import { rebuildOperations } from '../rebuilds/rebuild-operations';
import { logGauges } from './gauges';
import { logOperations } from './log-operations';
import { LogTables } from './log-tables';
import { Notary } from './notary';
import { Reconciler } from './reconciler';
import type { Signing } from './settings';
import { Tree } from './tree';

export function attachLog(runtime: Runtime, store: PostgresStore, signing?: Signing): Attachment {
  const { engine, settings } = runtime;
  const tree = new Tree(new LogTables(store.pool));
  const notary = new Notary(engine, tree, signing, settings.log);
  const reconciler = new Reconciler(
    engine,
    tree,
    (service) => settings.logOf(service),
    settings.log,
  );
  return {
    operations: [
      ...logOperations(runtime, notary, reconciler),
      exportEvidence(engine, notary),
      ...rebuildOperations(runtime, store),
    ],
    readings: logGauges(engine, notary),
    start: () => [notary.start(), ...reconciler.start()],
  };
}
