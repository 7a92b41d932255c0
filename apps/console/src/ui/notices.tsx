import { Problem } from '#libs/contracts';
import { NotRecorded } from '../api/not-recorded';
import { store, useStore } from '../store';
import { keepCursor } from './keep-cursor';

interface Notice {
  id: number;
  kind: 'done' | 'warning' | 'failure';
  heading: string;
  text: string;
}

const HEADINGS = { done: 'Done', warning: 'Warning', failure: 'Not done' };
export const NOT_RECORDED = 'NOT RECORDED';
const SHOWN_MS = { done: 4000, warning: 15_000 };
const AT_MOST = 4;

const notices = store<Notice[]>([]);
let count = 0;

const dismiss = (id: number) => notices.set(notices.get().filter((each) => each.id !== id));

export const dismissNotices = (): void => notices.set([]);

/** A failure stays until someone dismisses it. */
export function notify(kind: Notice['kind'], text: string, heading = HEADINGS[kind]): void {
  const id = (count += 1);
  const others = notices.get().filter((each) => each.text !== text);
  const oldest = others.find((each) => each.kind !== 'failure') ?? others[0];
  const left = others.length < AT_MOST ? others : others.filter((each) => each !== oldest);
  notices.set([...left, { id, kind, heading, text }]);
  if (kind !== 'failure') setTimeout(() => dismiss(id), SHOWN_MS[kind]);
}

export function wordsOf(error: unknown): string {
  if (!(error instanceof Problem)) return error instanceof Error ? error.message : String(error);
  const { status, detail } = error.details;
  return status >= 500 ? `The platform did not confirm it. ${detail}` : detail;
}

/** For a failure with no form to show it in. `what` says which action it was. */
export function tellOfFailure(error: unknown, what?: string): void {
  if (error instanceof NotRecorded)
    notify('failure', `${what ?? `${error.action}.`} ${wordsOf(error)}`, NOT_RECORDED);
  else notify('failure', what ? `${what} ${wordsOf(error)}` : wordsOf(error));
}

export function Notices() {
  return (
    <div className="notices" role="log" aria-live="assertive" aria-label="Notices">
      {useStore(notices).map(({ id, kind, heading, text }) => (
        <p key={id} className={`notice ${kind}`}>
          <span>
            <strong>{heading}:</strong> {text}
          </span>
          <button type="button" onMouseDown={keepCursor} onClick={() => dismiss(id)}>
            Dismiss
          </button>
        </p>
      ))}
    </div>
  );
}
