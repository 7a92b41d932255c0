import { lookup as systemLookup } from 'node:dns';
import type { LookupFunction } from 'node:net';

/**
 * Node resolves names on very few threads, and a look-up cannot be cancelled. Attempts to one host
 * share a look-up, so that a host whose DNS hangs holds one thread, not those that others need.
 */
export function sharing(resolve: LookupFunction): LookupFunction {
  const waiting = new Map<string, Parameters<LookupFunction>[2][]>();
  return (host, options, callback) => {
    const key = JSON.stringify([host, options]);
    if (waiting.get(key)?.push(callback)) return;
    const callbacks = [callback];
    waiting.set(key, callbacks);
    resolve(host, options, (...answer) => {
      waiting.delete(key);
      for (const each of callbacks) each(...answer);
    });
  };
}

export const lookup = sharing(systemLookup);
