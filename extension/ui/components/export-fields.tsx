import type { JSX } from 'preact';
import { MIN_SIDE } from '../../../shared/capture.ts';
import { Choice, Field, Toggle } from './fields.tsx';
import type { Editable } from './use-preferences.ts';

export function ExportFields({ preferences, change }: Editable): JSX.Element {
  const side = (label: string, key: 'customWidth' | 'customHeight'): JSX.Element => (
    <Field label={label}>
      <input
        type="number"
        required
        min={MIN_SIDE}
        defaultValue={String(preferences[key])}
        onInput={({ currentTarget: input }) =>
          input.validity.valid && change({ [key]: input.valueAsNumber })
        }
        onBlur={({ currentTarget: input }) => {
          input.valueAsNumber = preferences[key];
        }}
      />
    </Field>
  );
  return (
    <div class="export-fields">
      <Choice
        label="Size"
        value={preferences.size}
        choices={{
          screen: 'As on screen',
          wide: '1200 wide',
          slide: 'Slide 16:9',
          custom: 'Custom',
        }}
        onChange={(size) => change({ size })}
      />
      <Choice<string>
        label="Scale"
        value={String(preferences.scale)}
        choices={{ 1: '1×', 2: '2×', 3: '3×', 4: '4×' }}
        onChange={(scale) => change({ scale: Number(scale) })}
      />
      <Choice
        label="Background"
        value={preferences.background}
        choices={{
          auto: 'As on page',
          white: 'White',
          transparent: 'Transparent',
          custom: 'Colour…',
        }}
        onChange={(background) => change({ background })}
      />
      <Choice
        label="Format"
        value={preferences.format}
        choices={{
          png: 'PNG',
          jpeg: 'JPEG',
          webp: 'WebP',
          svg: 'SVG',
          csv: 'CSV',
          xlsx: 'Excel',
          json: 'JSON',
        }}
        onChange={(format) => change({ format })}
      />
      <Toggle label="With card" checked={preferences.card} onChange={(card) => change({ card })} />
      {preferences.size === 'custom' && (
        <div class="custom-size">
          {side('Width', 'customWidth')}
          {side('Height', 'customHeight')}
        </div>
      )}
      {preferences.background === 'custom' && (
        <div class="custom-colour">
          <Field label="Colour">
            <input
              type="color"
              value={preferences.customColour}
              onInput={(event) => change({ customColour: event.currentTarget.value })}
            />
          </Field>
        </div>
      )}
    </div>
  );
}
