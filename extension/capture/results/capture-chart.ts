import type { CaptureOptions, Overview, Picture } from '../../../shared/capture.ts';
import { toDataUrl } from '../../../shared/data-url.ts';
import { groundOf, type Piece } from '../../../shared/report/dashboard.ts';
import { overviewOf } from '../../../shared/report/overview.ts';
import { composeCard } from '../cards/compose-card.ts';
import type { Chart } from '../chart.ts';
import { loadPart } from '../host.ts';
import { assertIsBackground } from '../paint/background.ts';
import { assertFitsCanvas, encode, isUniform, underlay } from '../paint/canvas.ts';
import {
  enlargement,
  fitInto,
  nothingDrawn,
  rasterise,
  UNNOTICED_ENLARGEMENT,
} from '../paint/drawing.ts';
import { paintLabels } from '../paint/labels.ts';
import { lookOfPicture } from '../paint/patches.ts';
import { consume } from '../paint/scratch.ts';
import { compose } from '../redraw/compose.ts';
import { unscaledTextNotes } from '../redraw/composition.ts';
import { createFitter } from '../redraw/fitting.ts';
import { groundFor } from '../redraw/ground.ts';
import type { Tools } from '../tools.ts';
import { traceChart } from './trace-chart.ts';
import { wordsAround, wordsOn } from './words.ts';

export async function captureChart(
  chart: Chart,
  others: Chart[],
  options: CaptureOptions,
  tools: Tools,
): Promise<Picture> {
  if (options.format === 'svg') return captureSvg(chart, others, options, tools);
  assertIsBackground(options.background);
  const fitter = createFitter(chart, options);
  const composition = await (chart.kind ? composeCard : compose)(
    chart,
    others,
    { ...options, fitter },
    tools,
  );
  const { method, box, checked, doubt, fellBack, isMoving, backdrop } = composition;
  const { size, slot, labels } = fitter(composition.natural ?? composition.bounds);
  assertFitsCanvas(size, options.scale);
  const fitted = fitInto(composition, slot);
  const warnings = [...composition.warnings, ...unscaledTextNotes(composition, options)];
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
  paintLabels(context, labels);
  return {
    ...{ method, box, checked, doubt, fellBack, isMoving },
    ...size,
    ...consume(context, (picture) => fileOf(picture, options, backdrop.colour)),
    // A card's words are its data.
    ...(options.withLook && !chart.kind && { words: wordsAround(chart, others, options.card) }),
    warnings: [...new Set(warnings)],
  };
}

export async function captureOverview(
  pieces: Piece[],
  options: CaptureOptions,
  { host }: Tools,
): Promise<Overview> {
  assertIsBackground(options.background);
  const scene = overviewOf(pieces, options);
  const size = { width: scene.width, height: scene.height };
  const svg = (await loadPart(host, 'vector')).sceneToSvg(scene, options.frame?.title);
  if (options.format === 'svg') return { ...size, dataUrl: await svgFile(svg) };
  assertFitsCanvas(size, options.scale);
  const context = await rasterise([{ box: { x: 0, y: 0, ...size }, svg }], size, options.scale);
  const words = options.withLook ? wordsOn(pieces) : undefined;
  return { ...size, ...fileOf(context, options, groundOf(pieces, 'auto')), words };
}

function fileOf(
  context: CanvasRenderingContext2D,
  { format, withLook, scale }: CaptureOptions,
  behind: string,
): Pick<Picture, 'dataUrl' | 'look'> {
  // JPEG has no transparency, and would turn it black.
  if (format === 'jpeg') underlay(context, behind);
  const dataUrl = encode(context.canvas, format);
  return { dataUrl, look: withLook ? lookOfPicture(context, scale) : undefined };
}

function svgFile(markup: string): Promise<string> {
  return toDataUrl(new Blob([markup], { type: 'image/svg+xml' }));
}

async function captureSvg(
  chart: Chart,
  others: Chart[],
  options: CaptureOptions,
  tools: Tools,
): Promise<Picture> {
  const {
    scene,
    isVector,
    ground: _,
    warnings,
    ...facts
  } = await traceChart(chart, others, options, tools);
  const markup = (await loadPart(tools.host, 'vector')).sceneToSvg(scene, chart.title);
  const dataUrl = await svgFile(markup);
  if (!isVector)
    warnings.push('It cannot be drawn faithfully as vectors, so the SVG holds a picture.');
  return { ...facts, width: scene.width, height: scene.height, dataUrl, warnings };
}
