import type { Figure, FigureOptions } from '../../shared/capture.ts';
import { fitInside, resolveSize } from '../../shared/geometry.ts';
import { PRINT_SCALE } from '../../shared/scene/scene.ts';
import type { Chart } from './chart.ts';
import { compose } from './draw/compose.ts';
import { groundFor } from './draw/ground.ts';
import { loadPart } from './host.ts';
import { assertIsBackground } from './paint/background.ts';
import { enlargement, fitInto } from './paint/drawing.ts';
import type { Tools } from './tools.ts';

/** Pixels enlarged further than this look soft on paper. */
const BLURRY_ON_PAPER = 1.5;

/** The chart as vectors wherever they prove faithful, and as sharp bitmaps elsewhere. */
export async function traceChart(
  chart: Chart,
  others: Chart[],
  options: FigureOptions,
  tools: Tools,
): Promise<Figure> {
  assertIsBackground(options.background);
  const vector = await loadPart(tools.host, 'vector');
  const forPrint = { ...options, scale: PRINT_SCALE };
  const traced = await compose(chart, others, forPrint, { ...tools, vector });
  const layers = await vector.prove(traced.layers, traced.backdrop.colour);
  // A canvas is recorded at low resolution. If its vectors fail, it is drawn again for print.
  const isTooCoarse =
    traced.method === 'redrawn' &&
    chart.library &&
    layers.some((layer) => 'copied' in layer && !layer.scene);
  const { method, backdrop, box, checked, doubt, fellBack, ...drawing } = isTooCoarse
    ? await compose(chart, others, forPrint, tools)
    : { ...traced, layers };

  const room = { x: 0, y: 0, ...resolveSize(options, drawing.bounds) };
  const size = resolveSize({}, options.trim ? fitInside(drawing.bounds, room) : room);
  const fitted = fitInto(drawing, { x: 0, y: 0, ...size });
  const zoom = enlargement({ ...fitted, layers: fitted.layers.filter(({ scene }) => !scene) }, 1);
  const warnings =
    zoom > BLURRY_ON_PAPER ? [`Its pixels were enlarged ${zoom.toFixed(1)} times.`] : [];
  const ground = groundFor(options.background, backdrop, size);
  return {
    ...{ box, checked, doubt, fellBack },
    scene: await vector.assemble([...ground.layers, ...fitted.layers], size, ground.colour),
    isVector: fitted.layers.some(({ scene }) => scene),
    method,
    warnings: [...new Set([...drawing.warnings, ...warnings])],
  };
}
