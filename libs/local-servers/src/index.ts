export { checkClusterPrerequisites } from './cluster-prerequisites';
export { freePort } from './free-port';
export { startKafka, type KafkaOptions } from './kafka/start-kafka';
export { keepServing, type Keeping } from './keep-serving';
export type { LocalServer, ServerOptions } from './local-server';
export { runningPostgres, startPostgres } from './postgres/start-postgres';
export { MissingPrerequisite, type Prerequisite } from './prerequisites';
export { startRedis, type RedisOptions } from './redis/start-redis';
export { scratchDir, type ScratchDir } from './scratch-dir';
