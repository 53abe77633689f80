import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../../../../shared/errors.ts';
import { Field } from '../../parts/fields.tsx';

interface StepProps {
  heading: string;
  children: ComponentChildren;
}

/** The stylesheet numbers them. */
export function Step({ heading, children }: StepProps): JSX.Element {
  return (
    <section class="card step">
      <h2>{heading}</h2>
      {children}
    </section>
  );
}

/** A field of an earlier step names this as its `form`, to be checked with the last. */
export const LAST_FORM = 'finish';

interface FormProps {
  id?: string;
  isBusy: boolean;
  onSubmit(): void;
  children: ComponentChildren;
}

export function Form({ id, isBusy, onSubmit, children }: FormProps): JSX.Element {
  return (
    <form
      id={id}
      class="stack"
      aria-busy={isBusy}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

interface ChoiceProps {
  group: string;
  isChosen: boolean;
  onChoose(): void;
  children: ComponentChildren;
}

/** A radio button that looks like a card. */
export function Choice({ group, isChosen, onChoose, children }: ChoiceProps): JSX.Element {
  return (
    <label class="choice">
      <input type="radio" name={group} checked={isChosen} onChange={onChoose} />
      {children}
    </label>
  );
}

interface SelectProps {
  label: string;
  options: [value: string, text: string][];
  /** The text of an option that chooses none of them. */
  blank?: string;
  value?: string;
  onChange(value: string | undefined): void;
}

export function Select({ label, options, blank, value = '', onChange }: SelectProps): JSX.Element {
  return (
    <Field label={label}>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value || undefined)}>
        {blank && <option value="">{blank}</option>}
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Trouble({ problem }: { problem?: Problem }): JSX.Element | null {
  return problem ? (
    <p class="notice failed" role="alert">
      {problem.detail}
    </p>
  ) : null;
}

export function Warnings({ warnings = [] }: { warnings?: string[] }): JSX.Element | null {
  return warnings.length > 0 ? (
    <p class="notice warned" role="status">
      {warnings.join(' ')}
    </p>
  ) : null;
}
