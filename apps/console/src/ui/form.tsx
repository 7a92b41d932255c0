import { type ComponentProps, type ReactNode, type SubmitEvent, useId, useState } from 'react';
import { NotRecorded } from '../api/not-recorded';
import { NOT_RECORDED, wordsOf } from './notices';

/** What was typed, by field name, trimmed. A field left empty is absent. */
export type Values = Partial<Record<string, string>>;

interface FormProps {
  submit: string;
  /** What it throws is shown in the form, which keeps what was typed. */
  onSubmit: (values: Values, form: HTMLFormElement) => unknown;
  onCancel?: () => void;
  cancel?: string;
  danger?: boolean;
  className?: string;
  children?: ReactNode;
}

export const valuesOf = (form: HTMLFormElement): Values =>
  Object.fromEntries(
    [...new FormData(form)].flatMap(([name, value]) =>
      typeof value === 'string' && value.trim() ? [[name, value.trim()]] : [],
    ),
  );

export function Form({ submit, onSubmit, onCancel, cancel = 'Cancel', ...look }: FormProps) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const submitted = async (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    if (busy) return;
    const form = event.currentTarget;
    setBusy(true);
    try {
      await onSubmit(valuesOf(form), form);
      setFailure(undefined);
    } catch (error) {
      setFailure(`${error instanceof NotRecorded ? `${NOT_RECORDED}: ` : ''}${wordsOf(error)}`);
    } finally {
      setBusy(false);
    }
  };
  return (
    <form className={look.className ?? 'stack'} onSubmit={(event) => void submitted(event)}>
      {look.children}
      {failure && <Failure error={failure} />}
      <div className="row">
        <button type="submit" className={look.danger ? 'danger' : 'primary'} aria-busy={busy}>
          {submit}
        </button>
        {onCancel && (
          <button type="button" onClick={onCancel}>
            {cancel}
          </button>
        )}
      </div>
    </form>
  );
}

export const Failure = ({ error }: { error: unknown }) => (
  <p className="notice failure" role="alert">
    {wordsOf(error)}
  </p>
);

interface FieldProps extends ComponentProps<'input'> {
  label: string;
  /** Offered as the person types. Anything else may be typed too. */
  suggestions?: string[];
}

export function Field({ label, suggestions, ...input }: FieldProps) {
  const list = useId();
  return (
    <>
      <label className="field">
        {label}
        <input autoComplete="off" list={suggestions && list} {...input} />
      </label>
      {suggestions && (
        <datalist id={list}>
          {[...new Set(suggestions)].map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
    </>
  );
}

interface SelectProps extends ComponentProps<'select'> {
  label: string;
  options: (readonly [value: string, label: string])[];
}

export function Select({ label, options, ...select }: SelectProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} {...select}>
        {options.map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}
