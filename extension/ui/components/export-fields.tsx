import type { JSX } from 'preact';
import { MIN_SIDE } from '../../../shared/capture.ts';
import { t } from '../../platform/i18n.ts';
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
        label={t('size')}
        value={preferences.size}
        choices={{
          screen: t('asOnScreen'),
          wide: t('wide1200'),
          slide: t('slide169'),
          custom: t('custom'),
        }}
        onChange={(size) => change({ size })}
      />
      <Choice<string>
        label={t('scale')}
        value={String(preferences.scale)}
        choices={{ 1: '1×', 2: '2×', 3: '3×', 4: '4×' }}
        onChange={(scale) => change({ scale: Number(scale) })}
      />
      <Choice
        label={t('background')}
        value={preferences.background}
        choices={{
          auto: t('asOnPage'),
          white: t('white'),
          transparent: t('transparent'),
          custom: t('colour'),
        }}
        onChange={(background) => change({ background })}
      />
      <Choice
        label={t('format')}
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
      <Toggle
        label={t('withCard')}
        checked={preferences.card}
        onChange={(card) => change({ card })}
      />
      {preferences.size === 'custom' && (
        <div class="custom-size">
          {side(t('width'), 'customWidth')}
          {side(t('height'), 'customHeight')}
        </div>
      )}
      {preferences.background === 'custom' && (
        <div class="custom-colour">
          <Field label={t('colourLabel')}>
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
