import { tableForPasting } from '../../../shared/table/table-files.ts';
import { t } from '../../platform/i18n.ts';
import type { NamedChart, Outcome } from '../../platform/jobs.ts';
import type { ClipboardContent } from '../../platform/messages.ts';
import { writeClipboard } from '../clipboard.ts';
import type { Run } from '../run.ts';

async function copyAs(
  run: Run,
  done: 'copiedChart' | 'copiedAsDataUrl' | 'copiedAsTable',
  make: (chart: NamedChart) => Promise<ClipboardContent>,
): Promise<Outcome> {
  const [title] = await run.eachChart(async (chart) => {
    await writeClipboard(run.job.page.tabId, await make(chart));
    return chart.title;
  });
  return { message: t(done, title) };
}

export function copy(run: Run): Promise<Outcome> {
  // PNG is the one image type that every clipboard takes.
  return copyAs(run, 'copiedChart', async (chart) => ({
    'image/png': (await run.capture(chart, { format: 'png' })).dataUrl,
  }));
}

export function copyDataUrl(run: Run): Promise<Outcome> {
  return copyAs(run, 'copiedAsDataUrl', async (chart) => ({
    'text/plain': (await run.capture(chart)).dataUrl,
  }));
}

export function copyTable(run: Run): Promise<Outcome> {
  return copyAs(run, 'copiedAsTable', async (chart) => tableForPasting(await run.table(chart)));
}
