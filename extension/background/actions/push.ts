import { publicAddress } from '../../../shared/source.ts';
import { csvText } from '../../../shared/table/table-files.ts';
import type { OutgoingChart } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import type { NamedChart, Outcome } from '../../platform/jobs.ts';
import { type Destination, type Link, loadLink } from '../../platform/links.ts';
import { pushCharts, retryKeptPushes } from '../../platform/outbox.ts';
import { chosenAddress } from '../../platform/places.ts';
import { requireBridge, savePagesAnyway } from '../../platform/push.ts';
import type { Run } from '../run.ts';

export async function push(run: Run): Promise<Outcome> {
  const {
    preferences,
    charts: [first],
    action,
  } = run.job;
  const bridge = requireBridge(preferences);
  const link = run.job.destination ? undefined : await loadLink(first?.key ?? '');
  const destination = run.job.destination ??
    link?.destination ?? { page: chosenAddress(preferences) };
  const charts = await run.eachChart((chart) => prepare(run, chart, destination, link));
  await run.report(t('sendingToTheBridge'), 1);
  return pushCharts(bridge, { charts, destination, dryRun: action === 'preview' }, run.signal);
}

export async function retry(run: Run): Promise<Outcome> {
  await run.report(t('sendingToTheBridge'), 0);
  return retryKeptPushes(requireBridge(run.job.preferences), run.notes, run.signal);
}

export async function saveAnyway({ job, report, signal }: Run): Promise<Outcome> {
  await report(t('sendingToTheBridge'), 0);
  return savePagesAnyway(requireBridge(job.preferences), job.publishIds ?? [], signal);
}

async function prepare(
  run: Run,
  chart: NamedChart,
  { attachData }: Destination,
  link?: Link,
): Promise<OutgoingChart> {
  const { stem, key, title } = chart;
  const captured = await run.captureForLink(chart, link);
  const table =
    attachData &&
    !chart.cards &&
    (await run.table(chart).catch(() => void run.notes.push(t('noNumbersAttach', title))));
  return {
    ...captured,
    stem,
    key,
    csv: table ? csvText(table) : undefined,
    source: publicAddress(run.job.page.url),
  };
}
