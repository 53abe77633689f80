import type { ComponentChildren, JSX } from 'preact';

interface Labelled {
  label: string;
  hint?: string;
}

export function Field({
  label,
  hint,
  children,
}: Labelled & { children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children. */}
      <label class="field">
        <span>{label}</span>
        {children}
      </label>
      {hint && <small class="quiet">{hint}</small>}
    </div>
  );
}

export function Input({
  label,
  hint,
  ...input
}: Labelled & JSX.IntrinsicElements['input']): JSX.Element {
  return (
    <Field label={label} hint={hint}>
      <input autocomplete="off" {...input} />
    </Field>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  name?: string;
  value?: string;
  disabled?: boolean;
  onChange?(): void;
}

export function Checkbox({ label, ...input }: CheckboxProps): JSX.Element {
  return (
    <label class="row">
      <input {...input} type="checkbox" />
      {label}
    </label>
  );
}
