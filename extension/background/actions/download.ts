import { isDataFormat } from '../../../shared/capture.ts';
import { toDataUrl } from '../../../shared/data-url.ts';
import { withExtension } from '../../../shared/file-names.ts';
import { tableFile } from '../../../shared/table/table-files.ts';
import { saveFile } from '../downloads.ts';
import type { Outcome, Run } from '../run.ts';

export async function download(run: Run): Promise<Outcome> {
  const { format } = run.job.preferences;
  const saved = await run.eachChart(async (chart) => {
    const dataUrl = isDataFormat(format)
      ? await toDataUrl(await tableFile(await run.table(chart), format))
      : (await run.capture(chart)).dataUrl;
    return saveFile(dataUrl, withExtension(chart.stem, format));
  });
  return { message: `Saved ${run.job.charts.length === 1 ? saved[0] : run.tally(saved.length)}.` };
}
