import './seat.css';
import { decodeJwt } from 'jose';
import { useEccName } from '../api/directory';
import { useMachineTime } from '../live/clock';
import { useStore } from '../store';
import { timeOfDay } from '../ui/time';
import { type Person, person } from './person';
import { leaveDesk, ownEcc, signOut, useSession } from './session';
import { SIGN_IN_AGAIN } from './with-provider';

const WARN_BEFORE_MS = 30 * 60_000;

/** What stands in the way of staying signed in, if anything does. */
function troubleOf(token: string, signedIn: Person | null, now: number) {
  const expiresAtMs = (decodeJwt(token).exp ?? Infinity) * 1000;
  const endsAtMs = Math.min(expiresAtMs, signedIn?.endsAtMs ?? Infinity);
  if (now >= endsAtMs) return { words: 'Your sign-in has ended.', mustAct: true };
  if (signedIn?.refreshToken) {
    const words = `Sign-in cannot be renewed just now. The board works until ${timeOfDay(endsAtMs)}.`;
    return signedIn.failing ? { words, mustAct: endsAtMs - now < WARN_BEFORE_MS } : undefined;
  }
  if (endsAtMs - now >= WARN_BEFORE_MS) return undefined;
  return { words: `Your sign-in ends at ${timeOfDay(endsAtMs)}.`, mustAct: true };
}

/** Who is at this tab. Trouble shows here in the header, where it moves and covers no emergency. */
export function Seat() {
  const { who, token, subject } = useSession();
  const shared = useStore(person);
  const signedIn = subject === undefined ? null : shared;
  const trouble = troubleOf(token, signedIn, useMachineTime(5000));
  const [ecc, nameOf] = [ownEcc(who), useEccName()];
  return (
    <>
      <span className="seat">
        {who.name} · {ecc ? nameOf(ecc) : 'whole region'}
      </span>
      {trouble && (
        <span role="status" className={`seat-trouble ${trouble.mustAct ? 'urgent' : ''}`}>
          {trouble.words}{' '}
          {signedIn && trouble.mustAct && (
            <a href={SIGN_IN_AGAIN} target="_blank" rel="noopener">
              Sign in again, in a new tab
            </a>
          )}
        </span>
      )}
      {signedIn && signedIn.desks.length > 1 && (
        <button type="button" onClick={leaveDesk}>
          Change desk
        </button>
      )}
      <button type="button" onClick={signOut}>
        Sign out
      </button>
    </>
  );
}
