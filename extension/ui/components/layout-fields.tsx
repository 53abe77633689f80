import type { JSX } from 'preact';
import type { ReportLayout } from '../../../shared/report/report.ts';
import { t } from '../../platform/i18n.ts';
import { Choice, Toggle } from './fields.tsx';
import type { Editable } from './use-preferences.ts';

export function LayoutFields({ preferences: { layout }, change }: Editable): JSX.Element {
  const set = (changes: Partial<ReportLayout>): void =>
    change({ layout: { ...layout, ...changes } });
  return (
    <div class="layout-fields">
      <Choice
        label={t('paper')}
        value={layout.paper}
        choices={{ a4: 'A4', letter: t('letter') }}
        onChange={(paper) => set({ paper })}
      />
      <Choice
        label={t('orientation')}
        value={layout.orientation}
        choices={{ auto: t('automatic'), portrait: t('portrait'), landscape: t('landscape') }}
        onChange={(orientation) => set({ orientation })}
      />
      <Choice<string>
        label={t('chartsAPage')}
        value={String(layout.perPage)}
        choices={{ 1: '1', 2: '2', 4: '4', 6: '6' }}
        onChange={(perPage) => set({ perPage: Number(perPage) as ReportLayout['perPage'] })}
      />
      <div class="row toggles">
        <Toggle
          label={t('sourceAndTime')}
          checked={layout.sources}
          onChange={(sources) => set({ sources })}
        />
        <Toggle
          label={t('pageNumbers')}
          checked={layout.pageNumbers}
          onChange={(pageNumbers) => set({ pageNumbers })}
        />
      </div>
    </div>
  );
}
