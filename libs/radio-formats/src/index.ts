export { MAX_MESSAGE_LENGTH } from './messages/frames';
export * from './radio-alarm';
export { LiveFeed, readFeed } from './read-feed';
export { MAX_LOG_BYTES, readSdrTrunkLog } from './sdrtrunk/read-log';
export { gistOf } from './sdrtrunk/row-reader';
export * from './lists';
