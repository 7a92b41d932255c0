import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { flushSync } from 'react-dom';
import { store, useStore } from '../store';
import { Form, type Values, valuesOf } from './form';
import { tellOfFailure } from './notices';

export interface Question {
  title: string;
  submit: string;
  cancel?: string;
  danger?: boolean;
  fields?: ReactNode;
  /** The name of the field to type in, if not the first. */
  startAt?: string;
  /** The question closes once this has succeeded, and shows the failure otherwise. */
  onSubmit: (values: Values, form: HTMLFormElement) => unknown;
}

const asked = store<(Question & { id: number }) | null>(null);
let count = 0;

/** The open form, while it holds typing that is not on its way to the platform. */
let unsent: HTMLFormElement | null = null;
const noteUnsent = (form: HTMLFormElement | null): void => void (unsent = form);

/** The notice repeats what was typed, which may be all there is of where a member lies. */
const tellOfLoss = (title: string, values: Values, why: unknown) =>
  tellOfFailure(why, `${[title, Object.values(values).join(', ')].filter(Boolean).join(' — ')} —`);

/** Opens before it returns, so that the very next key lands in its first field. */
export function ask(question: Question): void {
  const before = asked.get();
  if (before && unsent?.isConnected)
    tellOfLoss(before.title, valuesOf(unsent), 'Another form took its place.');
  flushSync(() => asked.set({ ...question, id: (count += 1) }));
}

export const isAsking = (): boolean => asked.get() !== null;
export const stopAsking = (): void => asked.set(null);

/** It is not modal: a form that was left open must never stand between a person and an alarm. */
function Dialog({ id, title, fields, startAt, onSubmit, ...form }: Question & { id: number }) {
  const heading = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [element, before] = [dialog.current, document.activeElement];
    const controls = [...(element?.querySelectorAll<HTMLInputElement>('[name], button') ?? [])];
    (controls.find(({ name }) => name === startAt) ?? controls[0])?.focus();
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && stopAsking();
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      if (before instanceof HTMLElement && element?.contains(document.activeElement))
        before.focus();
    };
  }, [startAt]);
  const isOpen = () => asked.get()?.id === id;
  const submitted: Question['onSubmit'] = async (values, element) => {
    noteUnsent(null);
    try {
      await onSubmit(values, element);
    } catch (error) {
      if (isOpen()) noteUnsent(element);
      else tellOfLoss(title, values, error);
      throw error;
    }
    if (isOpen()) stopAsking();
  };
  return (
    <dialog
      ref={dialog}
      open
      className="dialog"
      aria-labelledby={heading}
      onInput={({ currentTarget }) => noteUnsent(currentTarget.querySelector('form'))}
    >
      <h2 id={heading}>{title}</h2>
      <Form {...form} onSubmit={submitted} onCancel={stopAsking}>
        {fields}
      </Form>
    </dialog>
  );
}

export function Dialogs() {
  const question = useStore(asked);
  return question && <Dialog key={question.id} {...question} />;
}
