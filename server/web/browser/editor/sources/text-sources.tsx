// The first step for a diagram, a code or a label.
import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { CODE_TYPES, codeTypeCalled, SYMBOLOGIES } from '../../../../figures/code/symbologies.ts';
import {
  type Family,
  familyOf,
  LANGUAGES,
  type Language,
  languageOfFile,
  languagesOf,
} from '../../../../figures/languages.ts';
import { Checkbox, Input } from '../../../parts/fields.tsx';
import { callApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Select } from '../controls.tsx';
import { useAfterTyping } from '../hooks.ts';
import { callToDraw, type Figure, type SourceProps, type TextMaterial } from '../material.ts';
import { PromptForm } from '../prompt-form.tsx';
import { SavedContext } from '../saved.ts';
import { EXAMPLES } from './examples.ts';
import { RemoteForm } from './remote-form.tsx';
import { TextBox } from './text-box.tsx';

export const DiagramSource = (props: SourceProps): JSX.Element => (
  <LanguageSource {...props} family="diagram" />
);

export const LabelSource = (props: SourceProps): JSX.Element => (
  <LanguageSource {...props} family="label" />
);

export function CodeSource({ onMaterial }: SourceProps): JSX.Element {
  const saved = useSaved('code');
  const [type = 'qr', setType] = useState(saved.type);
  const known = codeTypeCalled(type) ?? 'qr';
  const [text, setText] = useState(saved.text ?? '');
  useAfterTyping(
    () => onMaterial(text ? { kind: 'text', content: { type, text } } : undefined),
    [type, text],
  );
  return (
    <>
      <Select
        label="Kind of code"
        options={CODE_TYPES.map((name) => [name, SYMBOLOGIES[name].label])}
        value={known}
        onChange={setType}
      />
      <TextBox
        label="What it holds"
        rows={3}
        example={SYMBOLOGIES[known].example}
        text={text}
        onChange={setText}
      />
    </>
  );
}

function useSaved(family: Family): Figure {
  const figure = useContext(SavedContext)?.figure;
  return figure && familyOf(figure) === family ? figure : {};
}

function LanguageSource({
  family,
  onMaterial,
}: SourceProps & { family: 'diagram' | 'label' }): JSX.Element {
  const saved = useSaved(family);
  const languages = languagesOf(family);
  const [language = languages[0] as Language, setLanguage] = useState(saved.language);
  const [isFetched, setIsFetched] = useState(Boolean(saved.source));
  const Fields = isFetched ? FetchedText : TypedText;
  return (
    <>
      {languages.length > 1 && (
        <Select
          label="Language"
          options={languages.map((name) => [name, LANGUAGES[name].label])}
          value={language}
          onChange={(name) => setLanguage(name as Language)}
        />
      )}
      {useContext(AbilitiesContext).mayLink && (
        <Checkbox
          label="Read it from an address, to keep it current"
          checked={isFetched}
          onChange={() => setIsFetched(!isFetched)}
        />
      )}
      <Fields {...{ saved, language, onMaterial }} onLanguage={setLanguage} />
    </>
  );
}

interface TextProps extends SourceProps {
  saved: Figure;
  language: Language;
  onLanguage(language: Language): void;
}

function TypedText({ saved, language, onMaterial }: TextProps): JSX.Element {
  const [text, setText] = useState(saved.text ?? '');
  useAfterTyping(
    () => onMaterial(text.trim() ? { kind: 'text', content: { language, text } } : undefined),
    [language, text],
  );
  return (
    <>
      {LANGUAGES[language].mayBePrompted && (
        <PromptForm
          label="Describe it"
          hint="The model gets this sentence, and writes the text below."
          placeholder="How a booking becomes a ticket"
          about={{ language }}
          onWritten={(written) => setText(written.text ?? '')}
        />
      )}
      <TextBox
        label={`Its text, in ${LANGUAGES[language].label}`}
        example={EXAMPLES[language]}
        text={text}
        onChange={setText}
      />
    </>
  );
}

function FetchedText({ saved, language, onLanguage, onMaterial }: TextProps): JSX.Element {
  const [url, setUrl] = useState(saved.source?.url ?? '');
  const content = { language, source: { url } };
  const material: TextMaterial = { kind: 'text', content };
  // Drawn once here, where a site that is not allowed yet can be allowed.
  const read = (): Promise<TextMaterial> =>
    callApi(callToDraw(content), content).then(() => material);

  function type(address: string): void {
    const named = languageOfFile(address.replace(/[?#].*/, ''));
    if (named && familyOf({ language: named }) === familyOf(content)) onLanguage(named);
    setUrl(address);
  }

  return (
    <RemoteForm
      label="Read the text"
      source={{ url, language }}
      start={saved.source && (async () => material)}
      {...{ read, onMaterial }}
    >
      <Input
        label="The text's address"
        hint="Of a file in a repository, its raw address. A Markdown file will do."
        type="url"
        required
        placeholder="https://git.example.com/ops/raw/main/README.md"
        value={url}
        onInput={(event) => type(event.currentTarget.value)}
      />
    </RemoteForm>
  );
}
