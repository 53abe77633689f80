import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../shared/errors.ts';
import { t } from '../../platform/i18n.ts';
import type { Job, NamedChart } from '../../platform/jobs.ts';
import { captureOptionsOf, type SiteStyle, siteOf, styleFor } from '../../platform/preferences.ts';
import { reachTab } from '../../platform/tab.ts';
import { Choice, Field, Toggle } from '../components/fields.tsx';
import type { Editable } from '../components/use-preferences.ts';

/** A pause in typing, after which the chart is drawn again. */
const REDRAW_DELAY_MS = 300;

interface Props {
  editable: Editable;
  page: Job['page'];
  /** The one to show the result on. */
  chart: NamedChart;
  onBack(): void;
}

export function FramePanel({
  editable: { preferences, change },
  page,
  chart,
  onBack,
}: Props): JSX.Element {
  const style = styleFor(preferences, page.url);
  const set = (changes: Partial<SiteStyle>): void =>
    change({
      siteStyles: { ...preferences.siteStyles, [siteOf(page.url)]: { ...style, ...changes } },
    });

  const [preview, setPreview] = useState<{ url?: string; remark: string }>({
    remark: t('starting'),
  });
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const options = captureOptionsOf(preferences, page.url, chart.title);
      const drawn = await reachTab(page.tabId)
        .capture(chart.id, { ...options, scale: 1, format: 'png' })
        .then(
          ({ dataUrl, warnings }) => ({ url: dataUrl, remark: warnings.join(' ') }),
          (cause) => ({ remark: messageOf(cause) }),
        );
      if (isWanted) setPreview(drawn);
    }, REDRAW_DELAY_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [preferences, chart.id]);

  return (
    <div class="frame-panel">
      <div class="frame-preview">
        {preview.url && <img src={preview.url} alt={t('previewOf', chart.title)} />}
      </div>
      <p class="quiet" role="status">
        {preview.remark || t('rememberedForSite', siteOf(page.url))}
      </p>
      <div class="pair">
        <Toggle
          label={t('titleAndMargin')}
          checked={style.frame}
          onChange={(frame) => set({ frame })}
        />
        <Toggle
          label={t('sourceAndDate')}
          checked={style.frame && style.sources}
          onChange={(sources) => set({ sources, frame: style.frame || sources })}
        />
        <Choice<string>
          label={t('margin')}
          value={String(style.padding)}
          choices={{ 12: t('narrow'), 24: t('usual'), 48: t('wide') }}
          onChange={(padding) => set({ padding: Number(padding), frame: true })}
        />
        <Choice<string>
          label={t('textSize')}
          value={style.textScale.toFixed(2)}
          choices={{
            '0.80': t('smaller'),
            '1.00': t('usual'),
            '1.25': t('larger'),
            '1.50': t('largest'),
          }}
          onChange={(textScale) => set({ textScale: Number(textScale) })}
        />
      </div>
      <div class="row destination">
        <Field label={t('subtitle')}>
          <input
            dir="auto"
            maxLength={200}
            value={style.subtitle}
            onInput={(event) => set({ subtitle: event.currentTarget.value, frame: true })}
          />
        </Field>
        <button type="button" class="primary" onClick={onBack}>
          {t('done')}
        </button>
      </div>
    </div>
  );
}
