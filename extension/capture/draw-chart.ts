import type { Method } from '../../shared/capture.ts';
import { messageOf } from '../../shared/errors.ts';
import { area, fitInside, type Size } from '../../shared/geometry.ts';
import type { Layout } from '../../shared/page-world.ts';
import { Undo } from '../../shared/undo.ts';
import { until } from '../../shared/waiting.ts';
import { boundsOf, type Chart, elementsOf } from './chart.ts';
import { contentBoxOf, isSurface, parentOf } from './dom.ts';
import { type Drawing, drawingOf } from './paint/drawing.ts';
import { drawHtml } from './paint/html-layer.ts';
import { copyPixels } from './paint/pixels.ts';
import { Unreadable } from './paint/resources.ts';
import { drawFromScreen } from './paint/screen.ts';
import { piecesOf, snapshot } from './paint/snapshot.ts';
import { fingerprintOf, STILLNESS_LIMIT_MS, untilStill } from './stillness.ts';
import type { Tools } from './tools.ts';

/** Long enough for the usual debounce on a resize handler. */
const RESPONSE_LIMIT_MS = 350;
/** A sparkline has no text to lay out, so scaling it is as good as redrawing. */
const MAX_SPARKLINE_HEIGHT = 60;

export interface Drawn extends Drawing {
  method: Method;
  isMoving?: boolean;
}

/** Draws a chart by the best method that works: its library, its container, as shown, the screen. */
export async function drawChart(chart: Chart, layout: Layout, tools: Tools): Promise<Drawn> {
  const warnings: string[] = [];
  const finished =
    chart.library &&
    (await tools
      .pageWorld(chart.root)
      .finish()
      .catch(() => false));
  const settle = async (element: Element): Promise<unknown> => finished || untilStill(element);
  const isMoving = !chart.picked && !(await settle(chart.root));
  if (isMoving) {
    warnings.push(
      `It was still moving after ${STILLNESS_LIMIT_MS / 1000} seconds, and is shown as it was then.`,
    );
  }
  // A chart that never rests is not waited for a second time.
  const resettle = isMoving ? async () => {} : settle;

  const drawn = await (async () => {
    if (chart.picked) return drawPicked(chart, layout, tools);
    try {
      const redrawn =
        (await redrawByLibrary(chart, layout, tools, resettle)) ??
        (await redrawByContainer(chart, layout, tools));
      if (redrawn) return redrawn;
    } catch (cause) {
      if (cause instanceof Unreadable) throw cause;
      warnings.push(`Redrawing it failed: ${messageOf(cause)}`);
    }
    return drawAsShown(chart, layout, tools);
  })().catch(async (cause): Promise<Drawn> => {
    if (!(cause instanceof Unreadable)) throw cause;
    return { ...(await drawFromScreen(chart, cause.message, tools.host)), method: 'screen' };
  });
  return { ...drawn, isMoving, warnings: [...warnings, ...drawn.warnings] };
}

function redrawByLibrary(
  { root, library }: Chart,
  layout: Layout,
  tools: Tools,
  settle: (element: Element) => Promise<unknown>,
): Promise<Drawn | undefined> {
  return Undo.after(async (undo) => {
    if (!library) return undefined;
    const { host, pageWorld, vector } = tools;
    undo.add(() => settle(root));
    undo.add(() => pageWorld(root).restore());
    if (vector && !(await pageWorld(root).record()))
      await host.load('recorder').then(() => pageWorld(root).record());
    // Beside a recording, the pixels serve only to check it.
    const warnings = await pageWorld(root).redraw(vector ? { ...layout, scale: 1 } : layout);
    if (!warnings) return undefined;
    await settle(root);
    const drawing = await snapshot(piecesOf([root]), root, layout.scale, tools);
    return { ...drawing, method: 'redrawn', warnings: [...warnings, ...drawing.warnings] };
  });
}

/** Many charts redraw themselves when their container changes size. Undefined if this one does not. */
function redrawByContainer(chart: Chart, layout: Layout, tools: Tools): Promise<Drawn | undefined> {
  return Undo.after(async (undo) => {
    const bounds = boundsOf(chart);
    const container = containerOf(chart.root);
    const isSameSize =
      Math.abs(bounds.width - layout.width) < 2 && Math.abs(bounds.height - layout.height) < 2;
    if (isSameSize || !container || bounds.height <= MAX_SPARKLINE_HEIGHT || document.hidden)
      return undefined;

    const drawnSize = (): string => piecesOf(current()).surfaces.map(sizeDrawnAt).join();
    // A redraw may replace the chart's element, and then the container's content is the chart.
    const current = (): Element[] =>
      chart.root.isConnected
        ? elementsOf(chart)
        : [...container.querySelectorAll('canvas, svg')].filter(isSurface);
    const before = drawnSize();
    const announce = (): boolean => window.dispatchEvent(new Event('resize'));
    let responded = false;
    undo.add(async () => {
      announce();
      if (responded)
        await until(() => drawnSize() === before, RESPONSE_LIMIT_MS * 2).then(() =>
          untilStill(container),
        );
    });
    const room = contentBoxOf(container);
    undo.size(container, {
      width: layout.width,
      height: layout.height + Math.max(0, room.height - bounds.height),
    });
    undo.style(container, { 'box-sizing': 'content-box' });
    announce();
    responded = await until(() => drawnSize() !== before, RESPONSE_LIMIT_MS);
    if (!responded) return undefined;
    await untilStill(container);
    return {
      ...(await snapshot(piecesOf(current()), chart.root, layout.scale, tools)),
      method: 'redrawn',
    };
  });
}

/** Recharts 2 and others put a wrapper of no size between the chart and what it measures. */
function containerOf(element: Element): Element | undefined {
  const parent = parentOf(element);
  if (!parent || parent.matches('body, html')) return undefined;
  return area(contentBoxOf(parent)) > 0 ? parent : containerOf(parent);
}

/** CSS alone can stretch a surface. A real redraw changes its pixels' count or its markup. */
function sizeDrawnAt(surface: Element): string {
  return surface instanceof HTMLCanvasElement
    ? `${surface.width}x${surface.height}`
    : String(fingerprintOf(surface));
}

async function drawAsShown(chart: Chart, layout: Layout, tools: Tools): Promise<Drawn> {
  const pieces = piecesOf(elementsOf(chart));
  const drawing = await snapshot(pieces, chart.root, scaleToFill(boundsOf(chart), layout), tools);
  const hasCanvas = pieces.surfaces.some((surface) => surface instanceof HTMLCanvasElement);
  return { ...drawing, method: hasCanvas ? 'pixels' : 'vector' };
}

async function drawPicked(chart: Chart, layout: Layout, tools: Tools): Promise<Drawn> {
  const { root } = chart;
  if (isSurface(root)) return drawAsShown(chart, layout, tools);
  const box = boundsOf(chart);
  const isUncropped =
    root instanceof HTMLImageElement &&
    Math.abs(root.naturalWidth / root.naturalHeight - box.width / box.height) < 0.02;
  const pixels = isUncropped && copyPixels(root);
  if (pixels)
    return { ...drawingOf([{ box, bitmap: pixels.canvas, copied: true }]), method: 'pixels' };

  const media = [root, ...root.querySelectorAll('*')].filter((element) =>
    element.matches('canvas, img, video, iframe, embed, object'),
  );
  for (const element of media.filter((item) => area(contentBoxOf(item)) > 0)) {
    // Reading an image from another site throws.
    if (element instanceof HTMLImageElement) copyPixels(element);
    else if (!(element instanceof HTMLCanvasElement && copyPixels(element))) {
      throw new Unreadable('It holds a frame, video or canvas that cannot be read');
    }
  }
  const drawing = await drawHtml(root as HTMLElement, scaleToFill(box, layout), tools.host);
  return { ...drawing, method: media.length > 0 ? 'pixels' : 'vector' };
}

/** The pixel ratio at which something of size `natural` is sharp once enlarged to `layout`. */
export function scaleToFill(natural: Size, layout: Layout): number {
  return (layout.scale * fitInside(natural, { x: 0, y: 0, ...layout }).width) / natural.width;
}
