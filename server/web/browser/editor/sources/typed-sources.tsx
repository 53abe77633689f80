import type { JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { looksLikeConfig } from '../../../../figures/chart/looks-like-config.ts';
import { Field } from '../../../parts/fields.tsx';
import { TYPING_PAUSE_MS } from '../hooks.ts';
import type { Material, SourceProps } from '../material.ts';
import { SavedContext } from '../saved.ts';

const TABLE = 'Month,North,Isles\n2026-01,120,60\n2026-02,150,85\n2026-03,210,150\n2026-04,340,280';
const CONFIG = `{
  type: 'bar',
  data: {
    labels: ['North', 'Isles', 'Harbour'],
    datasets: [{ label: 'Passengers', data: [340, 280, 190] }],
  },
}`;

/** A stored table or config as text to edit. Empty for a file. */
export function textOf(stored: string | object = ''): string {
  const text = typeof stored === 'string' ? stored : JSON.stringify(stored, null, 2);
  return /^data:[^,]*;base64,/.test(text) ? '' : text;
}

export function PastedSource(props: SourceProps): JSX.Element {
  const data = useContext(SavedContext)?.figure?.data;
  return (
    <TypedSource
      {...props}
      label="Cells copied from a spreadsheet, or CSV or JSON"
      example={TABLE}
      saved={{ text: textOf(data), material: { kind: 'table', data } }}
    />
  );
}

export function ConfigSource(props: SourceProps): JSX.Element {
  const chart = useContext(SavedContext)?.figure?.chart;
  return (
    <TypedSource
      {...props}
      label="The config, as JSON or JavaScript"
      example={CONFIG}
      saved={{ text: textOf(chart), material: { kind: 'config', chart } }}
    />
  );
}

interface TypedProps extends SourceProps {
  label: string;
  example: string;
  saved: { text: string; material: Material };
}

function TypedSource({ label, example, saved, onMaterial }: TypedProps): JSX.Element {
  const [text, setText] = useState(saved.text);
  useEffect(() => {
    const material = text && text === saved.text ? saved.material : materialOf(text);
    const timer = setTimeout(() => onMaterial(material), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <>
      <Field label={label}>
        <textarea
          class="code"
          rows={7}
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </Field>
      {!text && (
        <button type="button" onClick={() => setText(example)}>
          Try an example
        </button>
      )}
    </>
  );
}

function materialOf(text: string): Material | undefined {
  if (!text.trim()) return undefined;
  return looksLikeConfig(text) ? { kind: 'config', chart: text } : { kind: 'table', data: text };
}
