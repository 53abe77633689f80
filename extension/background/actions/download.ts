import { isDataFormat } from '../../../shared/capture.ts';
import { fromDataUrl } from '../../../shared/data-url.ts';
import { withExtension } from '../../../shared/file-names.ts';
import { tableFile } from '../../../shared/table/table-files.ts';
import { saveFile } from '../../platform/downloads.ts';
import { t } from '../../platform/i18n.ts';
import type { Outcome } from '../../platform/jobs.ts';
import type { Run } from '../run.ts';

export async function download(run: Run): Promise<Outcome> {
  const saved = await run.eachChart(async (chart) => {
    const wanted = run.job.preferences.format;
    // A whole page has no one table.
    const format = chart.cards && isDataFormat(wanted) ? 'png' : wanted;
    const file = isDataFormat(format)
      ? await tableFile(await run.table(chart), format)
      : fromDataUrl((await run.capture(chart)).dataUrl);
    return saveFile(file, withExtension(chart.stem, format));
  });
  return { message: t('saved', run.job.charts.length === 1 ? saved[0] : run.tally(saved.length)) };
}
