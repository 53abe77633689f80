import { withExtension } from '../../../shared/file-names.ts';
import { saveFile } from '../downloads.ts';
import type { Outcome, Run } from '../run.ts';

export async function download(run: Run): Promise<Outcome> {
  const saved = await run.eachChart(async (chart) => {
    const { dataUrl } = await run.capture(chart);
    return saveFile(dataUrl, withExtension(chart.stem, run.job.preferences.format));
  });
  return { message: `Saved ${run.job.charts.length === 1 ? saved[0] : run.tally(saved.length)}.` };
}
