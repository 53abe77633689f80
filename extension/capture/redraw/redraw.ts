import { area, type Size } from '../../../shared/geometry.ts';
import type { Redraw } from '../../../shared/page-world.ts';
import { Undo } from '../../../shared/undo.ts';
import { delay, until } from '../../../shared/waiting.ts';
import { boundsOf, type Chart, elementsOf, MAX_SPARKLINE_HEIGHT } from '../chart.ts';
import type { Sighting } from '../check/check-redraw.ts';
import { boxOf, isSurface, parentOf } from '../dom/elements.ts';
import { contentBoxOf, zoomOf } from '../dom/placement.ts';
import { fingerprintOf } from '../dom/stillness.ts';
import { piecesOf } from '../paint/pieces.ts';
import type { Tools } from '../tools.ts';
import { lookAt, notingCutLegend, textsOf } from './look.ts';
import { settle } from './rest.ts';

/** Long enough for the usual debounce on a resize handler. */
const RESPONSE_LIMIT_MS = 350;
const MIN_FILL = 0.75;
const DEBOUNCE_MS = 80;
const MAX_LINE_GAP = 10;

/** Takes `wanted` in the pixels of the screen. Undefined if the library cannot. */
export function redrawByLibrary(
  chart: Chart,
  { size, scale }: Redraw,
  isMoving: boolean,
  tools: Tools,
): Promise<Sighting | undefined> {
  return Undo.after(async (undo) => {
    const page = tools.pageWorld(chart.root);
    // A chart that never rests is not waited for a second time.
    const resettle = async (): Promise<unknown> => isMoving || settle(chart, tools);
    const zoom = zoomOf(chart.root);
    undo.add(resettle);
    undo.add(() => page.restore());
    if (tools.vector && !(await page.record()))
      await tools.host.load('recorder').then(() => page.record());
    // Beside a recording, the pixels serve only to check it. One that is enlarged afterwards
    // gets a whole ratio, at which its lines fall on pixels as they do on screen.
    const ratio = tools.vector ? zoom : size ? scale * zoom : Math.ceil(scale * zoom - 0.02);
    const wanted = { size: size && shrink(size, zoom), scale: ratio };
    if (!(await page.redraw(wanted))) return undefined;
    await resettle();
    const drawing = await notingCutLegend(chart, await lookAt(chart, scale, tools), tools);
    if (size && !fills(drawing.bounds, size)) return undefined;
    return { ...drawing, texts: size ? await textsOf(chart, tools) : [] };
  });
}

/** One that follows in width or height alone is better scaled. */
function fills(drawn: Size, wanted: Size): boolean {
  return Math.min(drawn.width / wanted.width, drawn.height / wanted.height) >= MIN_FILL;
}

function shrink({ width, height }: Size, zoom: number): Size {
  return { width: Math.round(width / zoom), height: Math.round(height / zoom) };
}

/** Many charts redraw themselves when their container changes size. Undefined if this one does not. */
export function redrawByContainer(
  chart: Chart,
  size: Size,
  scale: number,
  tools: Tools,
): Promise<Sighting | undefined> {
  return Undo.after(async (undo) => {
    const bounds = boundsOf(chart);
    const container = containerOf(chart.root);
    // A sparkline has no text to lay out, so scaling it is as good as redrawing.
    if (!container || bounds.height <= MAX_SPARKLINE_HEIGHT || document.hidden) return undefined;

    // A redraw may replace the chart's element, and then the container's content is the chart.
    const current = (): Element[] =>
      chart.root.isConnected
        ? elementsOf(chart)
        : [...container.querySelectorAll('canvas, svg')].filter(isSurface);
    const drawnSize = (): string => piecesOf(current()).filter(isSurface).map(sizeDrawnAt).join();
    const before = drawnSize();
    const announce = (): boolean => window.dispatchEvent(new Event('resize'));
    // The event reaches every chart, and one that fills a gap under itself would grow by it.
    for (const canvas of [chart.root, ...document.querySelectorAll('canvas')])
      closeGapUnder(canvas, undo);
    const [room, zoom] = [contentBoxOf(container), zoomOf(container)];
    const resize = ({ width, height }: Size): void => {
      undo.size(container, { width: width / zoom, height: height / zoom });
      undo.style(container, { 'box-sizing': 'content-box' });
    };
    let responded = false;
    resize(room);
    // A container that takes its height from the chart would keep the new one, so it is led back.
    undo.add(async () => {
      announce();
      await until(() => drawnSize() === before, RESPONSE_LIMIT_MS * 2);
      await (responded ? tools.untilStill(container) : delay(DEBOUNCE_MS));
    });
    const isCoarse = !tools.vector && scale * zoom > devicePixelRatio;
    if (isCoarse && piecesOf(current()).some((piece) => piece.matches('canvas'))) {
      const page = tools.pageWorld(container);
      undo.add(() => page.restore());
      await page.feignPixelRatio(scale * zoom);
    }
    resize({ ...size, height: size.height + Math.max(0, room.height - bounds.height) });
    announce();
    responded = await until(() => drawnSize() !== before, RESPONSE_LIMIT_MS);
    if (!responded) return undefined;
    await tools.untilStill(container);
    const drawing = await lookAt(chart, scale, tools, current());
    if (!fills(drawing.bounds, size)) return undefined;
    return { ...drawing, texts: await textsOf(chart, tools, current()) };
  });
}

/** An inline canvas stands on a line of text, which leaves a few pixels under it. */
function closeGapUnder(surface: Element, undo: Undo): void {
  const gap =
    surface.parentElement && contentBoxOf(surface.parentElement).height - boxOf(surface).height;
  if (gap && gap > 0 && gap <= MAX_LINE_GAP && isSurface(surface))
    undo.style(surface.parentElement as Element, { 'line-height': '0' });
}

/** Some libraries put a wrapper of no size, or of all the size, between the chart and what it measures. */
function containerOf(element: Element): Element | undefined {
  const parent = parentOf(element);
  if (!parent || parent.matches('body, html')) return undefined;
  const { width, height } = (parent as HTMLElement).style;
  const fillsItsParent =
    width === '100%' && height === '100%' && !parentOf(parent)?.matches('body');
  return area(contentBoxOf(parent)) > 0 && !fillsItsParent ? parent : containerOf(parent);
}

/** CSS alone can stretch a surface. A real redraw changes its pixels' count or its markup. */
function sizeDrawnAt(surface: Element): string {
  return surface instanceof HTMLCanvasElement
    ? `${surface.width}x${surface.height}`
    : String(fingerprintOf(surface));
}
