import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Aggregate, Intent } from '../../../../tables/intent.ts';
import { Checkbox, Field } from '../../../parts/fields.tsx';

export interface Column {
  name: string;
  kind: 'number' | 'time' | 'text';
}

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
      <Field label="Labels">
        <select value={x} onChange={(event) => change({ x: event.currentTarget.value })}>
          <Options columns={columns} />
        </select>
      </Field>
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
        <Field label="A colour for each">
          <select
            value={series ?? ''}
            onChange={(event) => change({ series: event.currentTarget.value || undefined })}
          >
            <option value="">Nothing</option>
            <Options columns={labels} />
          </select>
        </Field>
      )}
      <Field label="Rows with the same label">
        <select
          value={aggregate ?? ''}
          onChange={({ currentTarget: { value } }) =>
            change({ aggregate: (value as Aggregate) || undefined })
          }
        >
          <option value="">Choose for me</option>
          {Object.entries(COMBINING).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      </Field>
    </>
  );
}

function Options({ columns }: Pick<Props, 'columns'>): JSX.Element {
  return (
    <>
      {columns.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </>
  );
}
