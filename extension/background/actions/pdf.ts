import { fileStem, withExtension } from '../../../shared/file-names.ts';
import { saveFile } from '../downloads.ts';
import { openOffscreen } from '../offscreen.ts';
import type { Outcome, Run } from '../run.ts';

export async function pdf(run: Run): Promise<Outcome> {
  const charts = await run.eachChart(async (chart) => ({
    title: chart.title,
    picture: await run.capture(chart, { format: 'png' }),
  }));
  await run.report('Making the PDF…', 1);
  const title = (charts.length === 1 ? charts[0]?.title : run.job.page.title) || 'Charts';
  const offscreen = await openOffscreen();
  const url = await offscreen.buildPdf({ title, charts });
  try {
    const name = await saveFile(url, withExtension(fileStem(title), 'pdf'));
    return { message: `Saved ${name} with ${run.tally(charts.length)}.` };
  } finally {
    await offscreen.release(url);
  }
}
