import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Input } from '../../parts/fields.tsx';
import { askApi } from '../api.ts';
import { AbilitiesContext } from './abilities.ts';
import { Form, Trouble } from './controls.tsx';
import { useTask } from './hooks.ts';
import type { Figure } from './material.ts';

interface Props {
  label: string;
  hint: string;
  placeholder: string;
  /** The table or the language that the sentence is about. */
  about: Figure;
  /** The last one, to be refined. */
  sentence?: string;
  onWritten(written: Figure, sentence: string): void;
}

/** Where the bridge has a model. What that writes fills the usual fields, to be changed there. */
export function PromptForm({
  about,
  sentence = '',
  onWritten,
  ...field
}: Props): JSX.Element | null {
  const [prompt, setPrompt] = useState(sentence);
  const [{ isBusy, problem }, run] = useTask();
  if (!useContext(AbilitiesContext).hasModel) return null;
  const ask = async (): Promise<void> =>
    onWritten(await askApi('POST /api/prompts', { ...about, prompt }), prompt);
  return (
    <Form isBusy={isBusy} onSubmit={() => run(ask)}>
      <Input
        {...field}
        required
        value={prompt}
        onInput={(event) => setPrompt(event.currentTarget.value)}
      />
      <button type="submit">Ask the model</button>
      <Trouble problem={problem} />
    </Form>
  );
}
