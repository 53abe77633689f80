import type { JSX } from 'preact';
import { Field } from './fields.tsx';
import type { Editable } from './use-preferences.ts';

export function PageField({ preferences, change }: Editable): JSX.Element {
  return (
    <Field label="Confluence page">
      <input
        name="page"
        placeholder="Paste the page's URL or id"
        spellcheck={false}
        value={preferences.confluencePage}
        onInput={(event) => change({ confluencePage: event.currentTarget.value.trim() })}
      />
    </Field>
  );
}
