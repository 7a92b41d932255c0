import { StoreUnavailable } from '#libs/event-store';

/** Connection, resource and shutdown classes of SQLSTATE, lock time-outs, and socket errors. */
const PASSING_CODE = /^(08|53|57|25P03|55P03|40P01|E[A-Z_]+$)/;
/** `pg` gives these no code. */
const PASSING_MESSAGE =
  /connection (terminated|error)|timeout exceeded|read timeout|not queryable|after calling end/i;

export function asStoreError(error: unknown): unknown {
  if (!(error instanceof Object) || error instanceof StoreUnavailable) return error;
  const { code, message } = error as { code?: unknown; message?: unknown };
  const passing =
    typeof code === 'string'
      ? PASSING_CODE.test(code)
      : !('details' in error) && PASSING_MESSAGE.test(String(message));
  return passing ? new StoreUnavailable('The database is unavailable', { cause: error }) : error;
}

export const reportingOutages = <T>(work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) => {
    throw asStoreError(error);
  });
