import { routes } from '#libs/contracts';
import type { ConnectionOptions } from '../connection';
import { answerLimit, apiFor, pause } from './courier';
import { reasonOf } from './disk';
import { warn } from './options';

const RETRY_MS = 1000;
const REMIND_MS = 60_000;

/** Says a fault when it begins and once a minute while it lasts, and says when it is over. */
export function nagger(over: string): (fault: string | undefined) => void {
  let remindAt: number | undefined;
  return (fault) => {
    if (fault === undefined) {
      if (remindAt !== undefined) warn(over);
      remindAt = undefined;
    } else if (Date.now() >= (remindAt ?? 0)) {
      warn(fault);
      remindAt = Date.now() + REMIND_MS;
    }
  };
}

/** A feeder that is running but deaf must count as silent, so each beat says what it cannot hear. */
export async function beat(
  options: ConnectionOptions,
  trouble: () => string | undefined,
  stop: AbortSignal,
): Promise<void> {
  const nag = nagger('Heartbeats are getting through again.');
  while (!stop.aborted) {
    let waitMs = RETRY_MS;
    try {
      const call = { input: { trouble: trouble() } };
      const limit = AbortSignal.any([stop, answerLimit()]);
      waitMs = (await apiFor(options).call(routes.reportHeartbeat, call, limit)).nextWithin * 1000;
      if (call.input.trouble) waitMs = Math.min(waitMs, RETRY_MS * 5);
      nag(undefined);
    } catch (error) {
      if (!(stop.aborted as boolean)) nag(`NO HEARTBEAT IS GETTING THROUGH: ${reasonOf(error)}`);
    }
    await pause(waitMs, stop);
  }
}
