export type { HomeIdentity, RadioAlarm } from './radio-alarm';
export { MAX_LOG_BYTES, readSdrTrunkLog, type SdrTrunkLog } from './sdrtrunk/read-log';
export * from './lists';
