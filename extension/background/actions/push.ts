import { fromDataUrl } from '../../../shared/data-url.ts';
import { publicAddress } from '../../../shared/source.ts';
import { tableFile } from '../../../shared/table/table-files.ts';
import type { OutgoingChart } from '../../platform/bridge-client.ts';
import { type Destination, destinationOf } from '../../platform/destinations.ts';
import type { NamedChart, Outcome } from '../../platform/jobs.ts';
import { pushCharts, requireBridge, retryKeptPushes } from '../../platform/push.ts';
import type { Run } from '../run.ts';

export async function push(run: Run): Promise<Outcome> {
  const {
    preferences,
    charts: [first],
    action,
  } = run.job;
  const bridge = requireBridge(preferences);
  const destination = run.job.destination ??
    (first && (await destinationOf(first.key))) ?? { page: preferences.confluencePage };
  const charts = await run.eachChart((chart) => prepare(run, chart, destination));
  await run.report('Sending to the bridge…', 1);
  return pushCharts(bridge, { charts, destination, dryRun: action === 'preview' }, run.signal);
}

export async function retry(run: Run): Promise<Outcome> {
  await run.report('Sending to the bridge…', 0);
  return retryKeptPushes(requireBridge(run.job.preferences), run.signal);
}

async function prepare(
  run: Run,
  chart: NamedChart,
  { attachData }: Destination,
): Promise<OutgoingChart> {
  const { stem, key, title } = chart;
  const png = fromDataUrl((await run.capture(chart, { format: 'png' })).dataUrl);
  const table =
    attachData &&
    (await run.table(chart).catch(() => void run.notes.push(`${title} has no numbers to attach.`)));
  // Reading it as text drops the byte-order mark that Excel needs.
  const csv = table ? `\ufeff${await (await tableFile(table, 'csv')).text()}` : undefined;
  return { stem, key, png, csv, source: publicAddress(run.job.page.url) };
}
