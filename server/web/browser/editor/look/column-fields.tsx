import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Intent } from '../../../../tables/intent.ts';
import type { Aggregate } from '../../../../tables/intent-words.ts';
import { Checkbox } from '../../../parts/fields.tsx';
import { Select } from '../controls.tsx';
import type { Column } from './use-advice.ts';

const COMBINING: Record<Aggregate, string> = {
  sum: 'Add them up',
  avg: 'Take the average',
  median: 'Take the median',
  min: 'Take the lowest',
  max: 'Take the highest',
  count: 'Count them',
  distinct: 'Count different values',
};

function valuesOf({ y = [], y2 = [] }: Intent): string[] {
  return [y, y2].flat();
}

/** Such as "Sales by Month". */
export function titleOf(intent: Intent): string {
  const values = valuesOf(intent).slice(0, 3).join(', ') || 'Count';
  return intent.x ? `${values} by ${intent.x}` : values;
}

interface Props {
  columns: Column[];
  intent: Intent;
  onChange(columns: Intent): void;
}

export function ColumnFields({ columns, intent, onChange }: Props): JSX.Element {
  // A choice shows at once, though the bridge's advice on it takes a moment.
  const [shown, setShown] = useState(intent);
  useEffect(() => setShown(intent), [JSON.stringify(intent)]);
  const { x, series, aggregate } = shown;
  const values = valuesOf(shown);
  const others = columns.filter(({ name }) => name !== x);
  const labels = others.filter(({ kind }) => kind !== 'number');

  function change(changes: Intent): void {
    const next = { x, y: values, series, aggregate, ...changes };
    const y = valuesOf(next).filter((name) => name !== next.x);
    const mayBeSplit = y.length <= 1 && next.series !== next.x;
    const sound = {
      ...next,
      y: y.length > 0 ? y : undefined,
      series: mayBeSplit ? next.series : undefined,
    };
    setShown(sound);
    onChange(sound);
  }
  const toggled = (name: string): string[] =>
    values.includes(name) ? values.filter((other) => other !== name) : [...values, name];

  return (
    <>
      <Select
        label="Labels"
        options={optionsOf(columns)}
        value={x}
        onChange={(x) => change({ x })}
      />
      <fieldset class="values">
        <legend>Values</legend>
        {others
          .filter(({ kind }) => kind === 'number')
          .map(({ name }) => (
            <Checkbox
              key={name}
              label={name}
              checked={values.includes(name)}
              disabled={values.length === 1 && values.includes(name)}
              onChange={() => change({ y: toggled(name) })}
            />
          ))}
      </fieldset>
      {labels.length > 0 && values.length <= 1 && (
        <Select
          label="A colour for each"
          blank="Nothing"
          options={optionsOf(labels)}
          value={series}
          onChange={(series) => change({ series })}
        />
      )}
      <Select
        label="Rows with the same label"
        blank="Choose for me"
        options={Object.entries(COMBINING)}
        value={aggregate}
        onChange={(how) => change({ aggregate: how as Aggregate })}
      />
    </>
  );
}

function optionsOf(columns: Column[]): [string, string][] {
  return columns.map(({ name }) => [name, name]);
}
