// The fields that say how a table is read, such as its decimal mark.
import type { JSX } from 'preact';
import type { Intent } from '../../../../tables/intent.ts';
import { Folded } from '../../../parts/cards.tsx';
import { Input } from '../../../parts/fields.tsx';
import { Select } from '../controls.tsx';

const DECIMALS = { '.': 'A point: 1,234.5', ',': 'A comma: 1.234,5' };
const DATE_ORDERS = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

const FIELDS = ['decimal', 'date_order', 'sheet', 'table', 'header_rows', 'limit'] as const;
const COUNTS = [
  { name: 'table', label: 'Table, of several', min: 1 },
  { name: 'header_rows', label: 'Header rows', min: 0 },
  { name: 'limit', label: 'Limit on bars or points', min: 1 },
] as const;

interface Props {
  reading: Intent;
  /** The bridge cannot tell, so the fields are shown unasked. */
  isNeeded: boolean;
  onChange(reading: Intent): void;
}

export function ReadingFields({ reading, isNeeded, onChange }: Props): JSX.Element {
  const set = (name: keyof Intent, value?: string | number): void =>
    onChange({ ...reading, [name]: value === '' ? undefined : value });
  const isInUse = FIELDS.some((name) => reading[name] !== undefined);
  return (
    <Folded heading="How the table is read" isOpen={isNeeded || isInUse}>
      <div class="fields">
        <Select
          label="Decimal mark"
          blank="Find out"
          options={Object.entries(DECIMALS)}
          value={reading.decimal}
          onChange={(value) => set('decimal', value)}
        />
        <Select
          label="Date order"
          blank="Find out"
          options={Object.entries(DATE_ORDERS)}
          value={reading.date_order}
          onChange={(value) => set('date_order', value)}
        />
        <Input
          label="Sheet, of a workbook"
          placeholder="Find out"
          defaultValue={reading.sheet}
          onChange={(event) => set('sheet', event.currentTarget.value.trim())}
        />
        {COUNTS.map(({ name, label, min }) => (
          <Input
            key={name}
            label={label}
            type="number"
            min={min}
            placeholder="Find out"
            defaultValue={reading[name]?.toString()}
            onChange={({ currentTarget: { value } }) => set(name, value && Number(value))}
          />
        ))}
      </div>
    </Folded>
  );
}
