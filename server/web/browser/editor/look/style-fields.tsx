import type { JSX } from 'preact';
import {
  CORNER_SHAPES,
  CORRECTIONS,
  DOT_SHAPES,
  ROTATIONS,
} from '../../../../figures/code/style-words.ts';
import { GRAPHVIZ_LAYOUTS, MERMAID_THEMES } from '../../../../figures/diagram/style-words.ts';
import { Input } from '../../../parts/fields.tsx';
import { Select } from '../controls.tsx';

/** With a list it is chosen, and with an example it is typed. */
type StyleField = [
  name: string,
  label: string,
  listOrExample: readonly (string | number)[] | string,
];

const BLOCK: StyleField = ['block', 'Diagram, of several in a Markdown file', '1'];
const COLOUR: StyleField = ['color', 'Colour', 'black'];

const OF_OTHER_CODES: StyleField[] = [
  ['caption', 'Caption', 'As is usual'],
  COLOUR,
  ['rotate', 'Rotation', ROTATIONS],
];

/** The usual ones. A saved figure keeps those that have no field. */
const FIELDS: Record<string, StyleField[]> = {
  mermaid: [['theme', 'Theme', MERMAID_THEMES], BLOCK],
  graphviz: [['layout', 'Layout', GRAPHVIZ_LAYOUTS], BLOCK],
  'vega-lite': [BLOCK],
  zpl: [
    ['width', 'Width', 'Such as 4in or 102mm'],
    ['height', 'Height', 'Such as 6in or 152mm'],
    ['dpi', 'Dots to the inch', [152, 203, 300, 600]],
  ],
  qr: [
    ['caption', 'Caption', 'None'],
    COLOUR,
    ['dots', 'Dots', DOT_SHAPES],
    ['corners', 'Corners', CORNER_SHAPES],
    ['correction', 'Error correction', CORRECTIONS],
  ],
};

interface Props {
  kind: string;
  style: Record<string, unknown>;
  onChange(style: Record<string, unknown>): void;
}

export function StyleFields({ kind, style, onChange }: Props): JSX.Element {
  const set = (name: string, value?: string): void =>
    onChange({ ...style, [name]: value || undefined });
  return (
    <>
      {(FIELDS[kind] ?? OF_OTHER_CODES).map(([name, label, given]) =>
        typeof given === 'string' ? (
          <Input
            key={name}
            label={label}
            placeholder={given}
            defaultValue={style[name]?.toString()}
            onInput={(event) => set(name, event.currentTarget.value.trim())}
          />
        ) : (
          <Select
            key={name}
            label={label}
            blank="As is usual"
            options={given.map((word) => [String(word), String(word)])}
            value={style[name]?.toString()}
            onChange={(value) => set(name, value)}
          />
        ),
      )}
    </>
  );
}
