import type { CaptureOptions, Picture } from '../../shared/capture.ts';
import { toDataUrl } from '../../shared/data-url.ts';
import { resolveSize } from '../../shared/geometry.ts';
import type { Chart } from './chart.ts';
import { compose } from './draw/compose.ts';
import { groundFor } from './draw/ground.ts';
import { loadPart } from './host.ts';
import { assertIsBackground } from './paint/background.ts';
import { assertFitsCanvas, encode, isUniform, underlay } from './paint/canvas.ts';
import {
  enlargement,
  fitInto,
  nothingDrawn,
  rasterise,
  UNNOTICED_ENLARGEMENT,
} from './paint/drawing.ts';
import { lookOfPicture } from './paint/patches.ts';
import type { Tools } from './tools.ts';
import { traceChart } from './trace-chart.ts';

export async function captureChart(
  chart: Chart,
  others: Chart[],
  options: CaptureOptions,
  tools: Tools,
): Promise<Picture> {
  if (options.format === 'svg') return captureSvg(chart, others, options, tools);
  assertIsBackground(options.background);
  const { layers, bounds, warnings, backdrop, ...facts } = await compose(
    chart,
    others,
    options,
    tools,
  );
  const size = resolveSize(options, bounds);
  assertFitsCanvas(size, options.scale);
  const fitted = fitInto({ layers, bounds, warnings }, { x: 0, y: 0, ...size });
  const zoom = enlargement(fitted, options.scale);
  if (zoom > UNNOTICED_ENLARGEMENT)
    warnings.push(`Its pixels were enlarged ${zoom.toFixed(1)} times.`);

  const ground = groundFor(options.background, backdrop, size);
  const context = await rasterise(
    [...ground.layers, ...fitted.layers],
    size,
    options.scale,
    ground.colour,
  );
  if (isUniform(context)) throw nothingDrawn();
  // JPEG has no transparency, and would turn it black.
  if (options.format === 'jpeg') underlay(context, backdrop.colour);
  const dataUrl = encode(context.canvas, options.format);
  const look = options.withLook ? lookOfPicture(context, options.scale) : undefined;
  return { ...facts, ...size, dataUrl, look, warnings: [...new Set(warnings)] };
}

async function captureSvg(
  chart: Chart,
  others: Chart[],
  options: CaptureOptions,
  tools: Tools,
): Promise<Picture> {
  const { scene, isVector, warnings, ...facts } = await traceChart(chart, others, options, tools);
  const markup = (await loadPart(tools.host, 'vector')).sceneToSvg(scene, chart.title);
  const dataUrl = await toDataUrl(new Blob([markup], { type: 'image/svg+xml' }));
  if (!isVector)
    warnings.push('It cannot be drawn faithfully as vectors, so the SVG holds a picture.');
  return { ...facts, width: scene.width, height: scene.height, dataUrl, warnings };
}
