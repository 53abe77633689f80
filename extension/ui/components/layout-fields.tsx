import type { JSX } from 'preact';
import type { ReportLayout } from '../../../shared/report/report.ts';
import { Choice, Toggle } from './fields.tsx';
import type { Editable } from './use-preferences.ts';

export function LayoutFields({ preferences: { layout }, change }: Editable): JSX.Element {
  const set = (changes: Partial<ReportLayout>): void =>
    change({ layout: { ...layout, ...changes } });
  return (
    <div class="layout-fields">
      <Choice
        label="Paper"
        value={layout.paper}
        choices={{ a4: 'A4', letter: 'Letter' }}
        onChange={(paper) => set({ paper })}
      />
      <Choice
        label="Orientation"
        value={layout.orientation}
        choices={{ auto: 'Automatic', portrait: 'Portrait', landscape: 'Landscape' }}
        onChange={(orientation) => set({ orientation })}
      />
      <Choice<string>
        label="Charts a page"
        value={String(layout.perPage)}
        choices={{ 1: '1', 2: '2', 4: '4', 6: '6' }}
        onChange={(perPage) => set({ perPage: Number(perPage) as ReportLayout['perPage'] })}
      />
      <div class="row toggles">
        <Toggle
          label="Source and time"
          checked={layout.sources}
          onChange={(sources) => set({ sources })}
        />
        <Toggle
          label="Page numbers"
          checked={layout.pageNumbers}
          onChange={(pageNumbers) => set({ pageNumbers })}
        />
      </div>
    </div>
  );
}
