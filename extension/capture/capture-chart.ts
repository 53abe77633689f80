import type { CaptureOptions, Method, Picture } from '../../shared/capture.ts';
import { toDataUrl } from '../../shared/data-url.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { fitInside, resolveSize } from '../../shared/geometry.ts';
import type { Layout } from '../../shared/page-world.ts';
import { Undo } from '../../shared/undo.ts';
import type { Chart } from './chart.ts';
import { contentBoxOf, keepScroll, type Surface } from './dom.ts';
import type { PageWorld } from './page-world-client.ts';
import { colourBehind, resolveBackground } from './paint/background.ts';
import { assertFitsCanvas, createContext, encode, isBlank, underlay } from './paint/canvas.ts';
import { paintSurface } from './paint/surface.ts';

export async function captureChart(
  chart: Chart,
  options: CaptureOptions,
  pageWorld: PageWorld,
): Promise<Picture> {
  const background = resolveBackground(options.background, chart.root);
  const size = resolveSize(options, contentBoxOf(chart.root));
  assertFitsCanvas(size, options.scale);

  const context = createContext(size, options.scale);
  const warnings: string[] = [];
  const layout = { ...size, scale: options.scale };
  const redrawn =
    chart.library &&
    (await paintRedrawn(context, chart, layout, pageWorld).catch((cause) => {
      warnings.push(`${chart.library} failed to redraw the chart: ${messageOf(cause)}`);
    }));
  const method = redrawn ? 'redrawn' : await paintAsShown(context, chart, layout, warnings);

  assertPainted(context);
  underlay(context, background);
  // JPEG has no transparency, and would turn it black.
  if (options.format === 'jpeg') underlay(context, colourBehind(chart.root));
  const dataUrl = await toDataUrl(await encode(context.canvas, options.format));
  return { ...size, dataUrl, method, warnings };
}

function paintRedrawn(
  context: CanvasRenderingContext2D,
  { root }: Chart,
  layout: Layout,
  pageWorld: PageWorld,
): Promise<boolean> {
  return Undo.after(async (undo) => {
    keepScroll(root, undo);
    undo.add(() => pageWorld(root).restore());
    if (!(await pageWorld(root).redraw(layout))) return false;
    await paintSurface(context, root as Surface, { x: 0, y: 0, ...layout });
    return true;
  });
}

async function paintAsShown(
  context: CanvasRenderingContext2D,
  { root }: Chart,
  layout: Layout,
  warnings: string[],
): Promise<Method> {
  const box = fitInside(contentBoxOf(root), { x: 0, y: 0, ...layout });
  await paintSurface(context, root as Surface, box);
  if (!(root instanceof HTMLCanvasElement)) return 'vector';
  const zoom = (box.width * layout.scale) / root.width;
  if (zoom > 1.02) warnings.push(`Its pixels were enlarged ${zoom.toFixed(1)} times.`);
  return 'pixels';
}

function assertPainted(context: CanvasRenderingContext2D): void {
  let blank: boolean;
  try {
    blank = isBlank(context);
  } catch {
    throw new Failure(
      'UNREADABLE_CHART',
      'It holds an image from another site, so cannot be read.',
    );
  }
  if (blank) throw new Failure('BLANK_CHART', 'Nothing is drawn on it. Let it load and try again.');
}
