import { setFlagsFromString } from 'node:v8';

/**
 * What to start a service's process with. V8 sizes its heap by the machine, and on a large one keeps
 * 100 MB for new objects alone. The Dockerfile says the same.
 */
export const SERVICE_PROCESS = {
  NODE_OPTIONS: '--max-semi-space-size=8',
  // glibc would keep a pool for each of V8's helper threads, and give none of it back.
  MALLOC_ARENA_MAX: '2',
};

/**
 * Collects once the heap is half as large again as what is in use, where V8 would let it reach four
 * times that. It is no limit, so it can end no process. NODE_OPTIONS does not take this flag.
 */
export const collectSooner = (): void => setFlagsFromString('--heap-growing-percent=50');
