export { runInRealTime } from './in-real-time';
export { MemoryPlatform } from './memory-platform';
export { runOnVirtualClock } from './on-virtual-clock';
export type { Entry } from './patterns';
export { type Drill, drillFrom, readDrills } from './read-drill';
export type { Result } from './run-drill';
export { type Play, playStep, type Step } from './steps';
