import './degraded.css';
import { useEffect, useRef } from 'react';
import { useSession } from '../session/session';
import { keepCursor } from '../ui/keep-cursor';
import { type Advice, adviceOn } from './advice';
import { useLosses, useTroubles } from './link';
import { chime } from './siren';

const CARRY_ON = 'Alarms still work. Carry on';

const DETAILS = 'what-is-degraded';

/** Details that were left open would cover a new alarm's countdown. */
export const closeDetails = (): void =>
  document.querySelector<HTMLElement>(`#${DETAILS}:popover-open`)?.hidePopover();

export const headlineOf = ([first]: Advice[]): string => first?.todo ?? CARRY_ON;

/** A console that is not connected must not be told that it can carry on. */
export function useAdvice(): Advice[] {
  const advice = adviceOn(useTroubles(), useSession().who.role);
  return useLosses().length > 0 ? advice.filter(({ todo }) => todo) : advice;
}

/** In the header, where it moves and covers no emergency, and stays in view while one sounds. */
export function Degraded() {
  const advice = useAdvice();
  const todo = advice[0]?.todo;
  const told = useRef<(string | undefined)[]>([]);
  useEffect(() => {
    if (advice.some((it) => it.todo && !told.current.includes(it.todo))) chime();
    told.current = advice.map((it) => it.todo);
  }, [advice]);
  return (
    <div className={`degraded ${todo ? 'grave' : ''}`} role="status" aria-label="Platform">
      {advice.length > 0 && (
        <>
          <button type="button" popoverTarget={DETAILS} onMouseDown={keepCursor}>
            <strong>DEGRADED</strong> {headlineOf(advice)}
          </button>
          <section id={DETAILS} popover="auto" className="dialog" aria-label="What is degraded">
            <h2>The platform is degraded</h2>
            <ul className="stack plain-list">
              {advice.map((it) => (
                <li key={it.what}>
                  {it.what} {it.todo && <strong>{it.todo}.</strong>}
                </li>
              ))}
              {!todo && <li>Alarms arrive, clocks run and requests go out as usual.</li>}
              <li className="muted">
                This goes by itself when it is over. If it lasts, tell whoever runs the platform.
              </li>
            </ul>
          </section>
        </>
      )}
    </div>
  );
}
