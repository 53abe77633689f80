import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReportLayout } from '../../../shared/report/report.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { t } from '../../platform/i18n.ts';
import type { TrayChart } from '../../platform/tray-chart.ts';
import { layOutPages } from '../../report/grid-pages.ts';
import { reportOf } from './report-files.ts';

/** A pause in typing, after which the pages are drawn again. */
const REDRAW_DELAY_MS = 200;

export function Preview({
  charts,
  layout,
}: {
  charts: TrayChart[];
  layout: ReportLayout;
}): JSX.Element {
  const [pages, setPages] = useState<{ url: string; titles: string }[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => {
      const drawn = layOutPages(reportOf(charts, layout)).map((page) => ({
        url: URL.createObjectURL(new Blob([sceneToSvg(page)], { type: 'image/svg+xml' })),
        titles: page.chartTitles.join(', '),
      }));
      setPages(drawn);
    }, REDRAW_DELAY_MS);
    return () => clearTimeout(timer);
  }, [charts, layout]);
  useEffect(
    () => () => {
      for (const { url } of pages) URL.revokeObjectURL(url);
    },
    [pages],
  );

  return (
    <section class="preview" aria-label={t('preview')}>
      {pages.map(({ url, titles }, index) => (
        <img key={index} src={url} alt={t('page', index + 1, titles)} />
      ))}
    </section>
  );
}
