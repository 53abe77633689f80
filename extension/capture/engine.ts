import type { ChartSummary, EngineApi, FigureOptions, Proof } from '../../shared/capture.ts';
import { inReadingOrder, shift } from '../../shared/geometry.ts';
import { type Remote, remote } from '../../shared/rpc.ts';
import { Undo } from '../../shared/undo.ts';
import { createQueue, nextFrame, type Queue } from '../../shared/waiting.ts';
import { withCards } from './cards/find-cards.ts';
import type { Chart } from './chart.ts';
import { boxOf, isShown, keepScroll, placeOf } from './dom/elements.ts';
import { liftPointer } from './dom/lift-pointer.ts';
import { untilStill } from './dom/stillness.ts';
import { findCharts } from './find/find-charts.ts';
import { findFrames, onPage, pathOfFrame } from './find/frames.ts';
import { createRegister, type Register } from './find/register.ts';
import { sweepPage } from './find/sweep.ts';
import { type Host, loadPart } from './host.ts';
import { connectToPageWorld } from './page-world/client.ts';
import type { Exporter } from './parts/exporter.ts';
import { thumbnailOf } from './results/thumbnail.ts';

export interface Engine {
  api: EngineApi;
  register: Register;
  /** A capture changes the page for a moment, and nothing else may look or scroll meanwhile. */
  inTurn: Queue;
}

export function summarise(id: string, { root, title, library, kind, hidden }: Chart): ChartSummary {
  const medium = root.matches('canvas, :has(canvas)')
    ? 'canvas'
    : root.matches('svg, :has(svg)')
      ? 'svg'
      : root.localName;
  return { id, title, hidden, library: kind ?? library ?? medium };
}

/** Into the middle of the window, clear of sticky headers, unless all of it shows already. */
async function scrollTo(element: Element): Promise<void> {
  const { top, bottom } = element.getBoundingClientRect();
  if (top >= 0 && bottom <= innerHeight) return;
  element.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
  await nextFrame().then(nextFrame);
}

/** The one capture engine, for the extension and for headless browsers alike. It serves one frame. */
export function createEngine(host: Host): Engine {
  const tools = { host, pageWorld: connectToPageWorld(), untilStill };
  // Once cards have been asked for, every search finds them, or it would lose track of them.
  let knowsCards = false;
  const register = createRegister(async () => {
    const charts = await findCharts(host, tools.pageWorld);
    return knowsCards ? withCards(charts) : charts;
  });
  const inTurn = createQueue();
  const tour = new Undo();
  const loadExporter = async (): Promise<Remote<Exporter>> =>
    remote<Exporter>(await loadPart(host, 'exporter'));

  function withChart<Result>(
    id: string,
    work: (chart: Chart, undo: Undo) => Promise<Result>,
  ): Promise<Result> {
    let root: Element | undefined;
    const attempt = (): Promise<Result> =>
      Undo.after(async (undo) => {
        const chart = await register.summon(id, undo);
        root = chart.root;
        return work(chart, undo);
      });
    // A page may take a chart away just as we start on it. Summoning brings it back.
    return inTurn(() =>
      attempt().catch((cause) => (root?.isConnected === false ? attempt() : Promise.reject(cause))),
    );
  }

  const chartsBeside = (id: string): Chart[] =>
    register
      .present()
      .flatMap(([otherId, other]) => (otherId === id || other.picked || other.kind ? [] : other));

  function draw<Result extends Proof>(
    id: string,
    { unscrolled }: FigureOptions,
    how: (exporter: Remote<Exporter>, chart: Chart, others: Chart[]) => Promise<Result>,
  ): Promise<Result> {
    return withChart(id, async (chart, undo) => {
      const exporter = await loadExporter();
      await liftPointer(chart.root, undo);
      const asFound = onPage(boxOf(chart.root));
      // Pages fade a card in, or fetch its images, only once it is scrolled to.
      if (host.isUnattended || (chart.kind && !unscrolled)) await scrollTo(chart.root);
      const { x, y } = boxOf(chart.root);
      const result = await how(exporter, chart, chartsBeside(id));
      return { ...result, box: shift(result.box, asFound.x - x, asFound.y - y) };
    });
  }

  const api: EngineApi = {
    survey: (sweep, wantsCards = false) =>
      inTurn(async () => {
        knowsCards ||= wantsCards;
        const ids = new Set(await register.refresh());
        await sweepPage(sweep, async () => {
          for (const id of await register.refresh()) ids.add(id);
        });
        const found = [...ids]
          .map((id) => ({ id, ...register.get(id) }))
          .filter(({ kind }) => wantsCards || !kind);
        const charts = found.map((chart) => {
          const { id, block, isPart, place } = chart;
          const first = found.find((other) => block && other.block === block);
          const inCard = wantsCards && { block: first?.id ?? id, isPart };
          return { item: { ...summarise(id, chart), ...inCard }, box: place };
        });
        const frames = findFrames(
          host,
          chartsBeside('').map(({ root }) => root),
        ).map(({ slot, box }) => ({ item: slot, box }));
        const direction =
          getComputedStyle(document.body ?? document.documentElement).direction === 'rtl'
            ? 'rtl'
            : 'ltr';
        const shown = inReadingOrder(
          [...charts.filter(({ item }) => !item.hidden), ...frames],
          direction,
        );
        return {
          path: pathOfFrame(),
          asksToSignIn: [
            ...document.querySelectorAll('input[type=password], input[autocomplete~=username]'),
          ].some(isShown),
          items: [...shown, ...charts.filter(({ item }) => item.hidden)].map(({ item }) => item),
        };
      }),

    thumbnail: (id) =>
      inTurn(() => thumbnailOf(register.get(id), tools.pageWorld)).catch(() => null),

    capture: (id, options) =>
      draw(id, options, (exporter, chart, others) =>
        exporter.captureChart(chart, others, options, tools),
      ),
    trace: (id, options) =>
      draw(id, options, (exporter, chart, others) =>
        exporter.traceChart(chart, others, options, tools),
      ),

    async block(id, unscrolled) {
      // The page stays where it is scrolled to, so that it does not jump back after each card.
      await inTurn(async () => {
        const { block, root } = register.get(id);
        if (unscrolled || !root.isConnected) return;
        keepScroll(block ?? root, tour);
        await scrollTo(block ?? root);
      });
      return withChart(id, async (chart, undo) => {
        const subject = chart.block ?? chart.root;
        await liftPointer(subject, undo);
        const block = await (await loadExporter()).traceBlock(chart, chartsBeside(id), tools);
        const [place, box] = [placeOf(subject), boxOf(subject)];
        return { ...block, box: shift(block.box, place.x - box.x, place.y - box.y) };
      });
    },
    scrollBack: () => inTurn(() => tour.run()),
    overview: async (pieces, options) =>
      (await loadExporter()).captureOverview(pieces, options, tools),

    inspect: (id) =>
      inTurn(async () => (await loadExporter()).inspect(register.get(id), chartsBeside(id), tools)),
    plot: (id) => withChart(id, async (chart) => (await loadExporter()).readPlot(chart, tools)),
    table: (id) =>
      withChart(id, async (chart) =>
        (await loadExporter()).tableOf(chart, chartsBeside(id), tools),
      ),
  };
  return { api, register, inTurn };
}
