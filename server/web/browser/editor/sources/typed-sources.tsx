// The first step for a pasted table or a Chart.js config.
import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { looksLikeConfig } from '../../../../figures/chart/looks-like-config.ts';
import { useAfterTyping } from '../hooks.ts';
import type { Material, SourceProps } from '../material.ts';
import { SavedContext } from '../saved.ts';
import { CONFIG_EXAMPLE, TABLE_EXAMPLE } from './examples.ts';
import { TextBox } from './text-box.tsx';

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
      example={TABLE_EXAMPLE}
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
      example={CONFIG_EXAMPLE}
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
  useAfterTyping(
    () => onMaterial(text && text === saved.text ? saved.material : materialOf(text)),
    [text],
  );
  return <TextBox label={label} example={example} text={text} onChange={setText} />;
}

function materialOf(text: string): Material | undefined {
  if (!text.trim()) return undefined;
  return looksLikeConfig(text) ? { kind: 'config', chart: text } : { kind: 'table', data: text };
}
