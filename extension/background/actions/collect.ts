// Adds charts to the report, with all that it may need once their page is gone.

import { isCard } from '../../../shared/capture.ts';
import { slotOf } from '../../../shared/report/grid.ts';
import type { ReportLayout } from '../../../shared/report/report.ts';
import type { Scene } from '../../../shared/scene/scene.ts';
import { publicAddress } from '../../../shared/source.ts';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import type { Outcome } from '../../platform/jobs.ts';
import { addToTray, traySize } from '../../platform/tray.ts';
import type { Run } from '../run.ts';

/** Every other slot is close to one of these in width. */
const TYPICAL_LAYOUTS: Pick<ReportLayout, 'perPage' | 'orientation'>[] = [
  { perPage: 1, orientation: 'landscape' },
  { perPage: 2, orientation: 'portrait' },
  { perPage: 4, orientation: 'landscape' },
  { perPage: 6, orientation: 'portrait' },
];

export async function collect(run: Run): Promise<Outcome> {
  const { page, preferences } = run.job;
  const added = await run.eachChart(async (chart) => {
    const scenes: Scene[] = [];
    let ground: string | undefined;
    for (const typical of TYPICAL_LAYOUTS) {
      const figure = await run.trace(chart, slotOf({ ...preferences.layout, ...typical }));
      scenes.push(figure.scene);
      ground = figure.ground;
      if (figure.method !== 'redrawn' || preferences.card || isCard(chart)) break;
    }
    const captured = await run.captureForLink(chart);
    const table = await run.table(chart).catch(() => undefined);
    await addToTray({
      title: chart.title,
      key: chart.key,
      source: publicAddress(page.url),
      capturedAt: new Date().toISOString(),
      scenes,
      ...captured,
      table,
      ground,
      plot: await run.plot(chart, scenes[0] as Scene),
    });
  });
  return {
    message: t('addedReportWhichNow', run.tally(added.length), await traySize()),
    link: { label: t('openTheReport'), url: browser.runtime.getURL('report.html') },
  };
}
