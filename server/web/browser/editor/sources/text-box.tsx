import type { JSX } from 'preact';
import { Field } from '../../../parts/fields.tsx';

interface Props {
  label: string;
  example?: string;
  rows?: number;
  text: string;
  onChange(text: string): void;
}

export function TextBox({ label, example, rows = 7, text, onChange }: Props): JSX.Element {
  return (
    <>
      <Field label={label}>
        <textarea
          class="code"
          rows={rows}
          spellcheck={false}
          value={text}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </Field>
      {!text && example && (
        <button type="button" onClick={() => onChange(example)}>
          Try an example
        </button>
      )}
    </>
  );
}
