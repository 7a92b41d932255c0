export {
  type Connection,
  keepSpeaking,
  lockKey,
  type Migration,
  planned,
  prepared,
  schemaOf,
  withClient,
} from './connect';
export * from './create-event-store';
export * from './migrate';
export { withOrm } from './orm';
export * from './postgres-store';
export * from './row-security';
export { epochOf, isMigrated } from './upgrade';
export { reportingOutages } from './errors';
export { latestRebuild } from './rebuild-progress';
