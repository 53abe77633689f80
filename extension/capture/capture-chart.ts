import type { CaptureOptions, Picture } from '../../shared/capture.ts';
import { toDataUrl } from '../../shared/data-url.ts';
import { Failure } from '../../shared/errors.ts';
import { resolveSize } from '../../shared/geometry.ts';
import type { Chart } from './chart.ts';
import { compose } from './compose.ts';
import { loadPart } from './host.ts';
import { colourBehind, resolveBackground } from './paint/background.ts';
import { assertFitsCanvas, encode, isUniform, underlay } from './paint/canvas.ts';
import { enlargement, fitInto, rasterise } from './paint/drawing.ts';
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
  const background = resolveBackground(options.background, chart.root);
  const { method, isMoving, ...drawing } = await compose(chart, others, options, tools);
  const size = resolveSize(options, drawing.bounds);
  assertFitsCanvas(size, options.scale);
  const fitted = fitInto(drawing, { x: 0, y: 0, ...size });
  const zoom = enlargement(fitted, options.scale);
  const warnings =
    zoom > 1.05
      ? [...drawing.warnings, `Its pixels were enlarged ${zoom.toFixed(1)} times.`]
      : drawing.warnings;

  const context = await rasterise(fitted.layers, size, options.scale);
  if (isUniform(context))
    throw new Failure('BLANK_CHART', 'Nothing is drawn on it. Let it load and try again.');
  underlay(context, background);
  // JPEG has no transparency, and would turn it black.
  if (options.format === 'jpeg') underlay(context, colourBehind(chart.root));
  const dataUrl = await toDataUrl(await encode(context.canvas, options.format));
  const look = options.withLook ? lookOfPicture(context, options.scale) : undefined;
  return { ...size, dataUrl, method, isMoving, look, warnings: [...new Set(warnings)] };
}

async function captureSvg(
  chart: Chart,
  others: Chart[],
  options: CaptureOptions,
  tools: Tools,
): Promise<Picture> {
  const { scene, isVector, method, warnings } = await traceChart(chart, others, options, tools);
  const markup = (await loadPart(tools.host, 'vector')).sceneToSvg(scene, chart.title);
  const dataUrl = await toDataUrl(new Blob([markup], { type: 'image/svg+xml' }));
  if (!isVector)
    warnings.push('It cannot be drawn faithfully as vectors, so the SVG holds a picture.');
  return { width: scene.width, height: scene.height, dataUrl, method, warnings };
}
