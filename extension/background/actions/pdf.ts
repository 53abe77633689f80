import { fileStem, withExtension } from '../../../shared/file-names.ts';
import { slotOf } from '../../../shared/report/grid.ts';
import { publicAddress } from '../../../shared/source.ts';
import { saveFile } from '../../platform/downloads.ts';
import { t } from '../../platform/i18n.ts';
import type { Outcome } from '../../platform/jobs.ts';
import { openOffscreen } from '../offscreen.ts';
import type { Run } from '../run.ts';

export async function pdf(run: Run): Promise<Outcome> {
  const { page, preferences } = run.job;
  // A report's title belongs to the collected report, not to every PDF.
  const layout = { ...preferences.layout, title: '' };
  const offscreen = await openOffscreen();
  const key = crypto.randomUUID();
  const discard = (): Promise<void> => offscreen.discard(key);
  run.signal.addEventListener('abort', discard);
  try {
    const titles = await run.eachChart(async (chart) => {
      const { scene } = await run.trace(chart, slotOf(layout));
      await offscreen.stage(key, {
        title: chart.title,
        source: publicAddress(page.url),
        capturedAt: new Date().toISOString(),
        scene,
      });
      return chart.title;
    });
    await run.report(t('makingThePdf'), 1);
    const name = (titles.length === 1 ? titles[0] : page.title) || t('charts');
    const url = await offscreen.build(key, { name, layout });
    return {
      message: t(
        'savedWith',
        await saveFile(url, withExtension(fileStem(name), 'pdf')),
        run.tally(titles.length),
      ),
    };
  } finally {
    await discard();
  }
}
