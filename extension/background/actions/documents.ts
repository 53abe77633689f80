// Saves charts as a PDF or as slides.
import { fileStem, withExtension } from '../../../shared/file-names.ts';
import { slotOf } from '../../../shared/report/grid.ts';
import type { ReportApi, ReportChart, ReportLayout } from '../../../shared/report/report.ts';
import { assertHasCards } from '../../../shared/report/trace-dashboard.ts';
import type { Remote } from '../../../shared/rpc.ts';
import { publicAddress } from '../../../shared/source.ts';
import { saveFile } from '../../platform/downloads.ts';
import { t } from '../../platform/i18n.ts';
import type { Outcome } from '../../platform/jobs.ts';
import { captureOptionsOf } from '../../platform/preferences.ts';
import { openOffscreen } from '../offscreen.ts';
import type { Run } from '../run.ts';

interface Desk {
  maker: Remote<ReportApi>;
  key: string;
  name: string;
  layout: ReportLayout;
  origin: Pick<ReportChart, 'source' | 'capturedAt'>;
}

/** Has `make` build a file in the hidden document, and saves it. `done` counts the charts in it. */
async function saveDocument(
  run: Run,
  extension: 'pdf' | 'pptx',
  make: (desk: Desk) => Promise<{ url: string; done: number }>,
): Promise<Outcome> {
  const { page, preferences, charts } = run.job;
  const [maker, key] = [await openOffscreen(), crypto.randomUUID()];
  const discard = (): Promise<void> => maker.discard(key);
  run.signal.addEventListener('abort', discard);
  try {
    const name = (charts.length === 1 ? charts[0]?.title : page.title) || t('charts');
    // A report's title belongs to the collected report, not to every PDF.
    const layout = { ...preferences.layout, title: '' };
    const origin = { source: publicAddress(page.url), capturedAt: new Date().toISOString() };
    const { url, done } = await make({ maker, key, name, layout, origin });
    const saved = await saveFile(url, withExtension(fileStem(name), extension));
    return { message: t('savedWith', saved, run.tally(done)) };
  } finally {
    await discard();
  }
}

export function gridPdf(run: Run): Promise<Outcome> {
  return saveDocument(run, 'pdf', async ({ maker, key, name, layout, origin }) => {
    const staged = await run.eachChart(async (chart) => {
      const { scene } = await run.trace(chart, slotOf(layout));
      await maker.stage(key, { ...origin, title: chart.title, scene });
    });
    await run.report(t('makingThePdf'), 1);
    return { url: await maker.build(key, { name, layout }), done: staged.length };
  });
}

export function pagePdf(run: Run): Promise<Outcome> {
  const { page, preferences, charts } = run.job;
  return saveDocument(run, 'pdf', async ({ maker, key, name, layout, origin }) => {
    const traced = await run.traceCards(charts);
    run.signal.throwIfAborted();
    assertHasCards(traced);
    await run.report(t('makingThePdf'), 1);
    for (const piece of traced.pieces) await maker.stagePiece(key, piece);
    const { background } = captureOptionsOf(preferences, page.url);
    const { url, warnings } = await maker.buildDashboard(key, {
      ...origin,
      name,
      layout,
      background,
    });
    run.notes.push(
      ...warnings,
      ...charts.flatMap(({ hidden, title }) => (hidden ? t('hiddenSoLeftOut', title) : [])),
    );
    return { url, done: charts.filter(({ id }) => traced.blocks.has(id)).length };
  });
}

export function slides(run: Run): Promise<Outcome> {
  const { action, page, preferences } = run.job;
  return saveDocument(run, 'pptx', async ({ maker, key, name, origin }) => {
    const staged = await run.eachChart(async (chart) => {
      const { scene, ground, plot } = await run.slide(chart, action === 'slidesOfPictures');
      await maker.stage(key, { ...origin, title: chart.title, scene, ground, plot });
    });
    await run.report(t('makingTheSlides'), 1);
    const { textScale } = captureOptionsOf(preferences, page.url);
    return { url: await maker.buildDeck(key, { name, textScale }), done: staged.length };
  });
}
