import { copyImage } from '../clipboard.ts';
import type { Outcome, Run } from '../run.ts';

export async function copy(run: Run): Promise<Outcome> {
  const [title] = await run.eachChart(async (chart) => {
    // PNG is the one image type that every clipboard takes.
    const { dataUrl } = await run.capture(chart, { format: 'png' });
    await copyImage(run.job.page.tabId, dataUrl);
    return chart.title;
  });
  return { message: `Copied ${title}.` };
}
