export { freePort } from './free-port';
export type { LocalServer, ServerOptions } from './local-server';
export { startPostgres } from './postgres/start-postgres';
export { scratchDir, type ScratchDir } from './scratch-dir';
