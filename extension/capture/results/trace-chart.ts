import type { Block, Figure, FigureOptions } from '../../../shared/capture.ts';
import { fitInside, isSameSize, resolveSize, shift } from '../../../shared/geometry.ts';
import { MIN_POINTS, pointSizeOf } from '../../../shared/scene/extent.ts';
import { PRINT_SCALE } from '../../../shared/scene/scene.ts';
import { composeCard } from '../cards/compose-card.ts';
import type { Chart } from '../chart.ts';
import { boxOf, parentOf } from '../dom/elements.ts';
import { loadPart, type VectorTools } from '../host.ts';
import { assertIsBackground, colourBehind } from '../paint/background.ts';
import { enlargement, fitInto } from '../paint/drawing.ts';
import { layersOfLabels } from '../paint/labels.ts';
import { compose } from '../redraw/compose.ts';
import type { Composition, Wanted } from '../redraw/composition.ts';
import { unscaledTextNotes } from '../redraw/composition.ts';
import { createFitter, type Fitter } from '../redraw/fitting.ts';
import { groundFor } from '../redraw/ground.ts';
import type { Tools } from '../tools.ts';

/** Pixels enlarged further than this look soft on paper. */
const BLURRY_ON_PAPER = 1.5;
/** A credit or a superscript may be smaller than the rest. */
const SMALL_PRINT_SHARE = 0.02;

type Tracing = Tools & { vector: VectorTools };

/** The chart as vectors wherever they prove faithful, and as sharp bitmaps elsewhere. */
export async function traceChart(
  chart: Chart,
  others: Chart[],
  options: FigureOptions,
  given: Tools,
): Promise<Figure> {
  assertIsBackground(options.background);
  const tools = { ...given, vector: await loadPart(given.host, 'vector') };
  const attempt = async (leastZoom?: number): Promise<[Figure, zoom: number | undefined]> => {
    const fitter = createFitter(chart, options, leastZoom);
    const wanted: Wanted = { ...options, fitter, scale: PRINT_SCALE };
    const draw = (each: Tools): Promise<Composition> =>
      (chart.kind ? composeCard : compose)(chart, others, wanted, each);
    const composition = await proven(draw, tools);
    const isLaidOut = !chart.kind && !isSameSize(composition.bounds, composition.box);
    const figure = await figureOf(composition, fitter, options, tools);
    return [figure, isLaidOut ? fitter(composition.box).zoom : undefined];
  };
  const smallestOf = ({ scene }: Figure): number => pointSizeOf(scene.nodes, SMALL_PRINT_SHARE);

  const [first, zoom] = await attempt();
  if (!options.legible || smallestOf(first) >= MIN_POINTS) return first;
  const [second] = zoom ? await attempt((1.02 * zoom * MIN_POINTS) / smallestOf(first)) : [first];
  const best = smallestOf(second) > smallestOf(first) ? second : first;
  const points = smallestOf(best);
  if (points < MIN_POINTS - 0.05)
    best.warnings.push(
      `At this size its smallest text is ${points.toFixed(1)} pt. Give it more room.`,
    );
  return best;
}

/** The card that the chart stands in, or the chart alone if it has none. */
export async function traceBlock(chart: Chart, others: Chart[], given: Tools): Promise<Block> {
  const tools = { ...given, vector: await loadPart(given.host, 'vector') };
  const { block: root } = chart;
  if (!root) {
    const figure = await traceChart(chart, others, { background: 'auto' }, given);
    const behind = colourBehind(parentOf(chart.root) ?? chart.root);
    return { ...figure, behind, shadow: [], breaks: [] };
  }
  const card: Chart = {
    ...chart,
    root,
    layers: [],
    library: undefined,
    kind: chart.kind ?? 'text',
  };
  const options = { background: 'transparent' };
  const fitter = createFitter(card, options);
  const charts = chart.kind ? others : [chart, ...others];
  const composition = await proven(
    (each) => composeCard(card, charts, { fitter, scale: PRINT_SCALE }, each),
    tools,
  );
  const { box, region, breaks, header, backdrop } = composition;
  const own = shift(boxOf(root), -box.x, -box.y);
  const unfolded = {
    ...own,
    width: own.width + region.width - box.width,
    height: own.height + region.height - box.height,
  };
  return {
    ...(await figureOf(composition, fitter, options, tools)),
    behind: backdrop.colour,
    shadow: tools.vector.shadowOf(root, unfolded),
    breaks,
    header,
  };
}

/** Draws with vectors, and keeps those that look like their layer. */
async function proven<Made extends Composition>(
  draw: (tools: Tools) => Promise<Made>,
  tools: Tracing,
): Promise<Made> {
  const traced = await draw(tools);
  const layers = await tools.vector.prove(traced.layers, traced.backdrop.colour);
  // A canvas is recorded at low resolution. If its vectors fail, it is drawn again for print.
  const isCoarse = layers.map((layer) => 'copied' in layer && layer.copied && !layer.scene);
  if (!traced.isRecorded || !isCoarse.includes(true)) return { ...traced, layers };
  const sharp = await draw({ ...tools, vector: undefined });
  if (sharp.layers.length !== layers.length) return sharp;
  const mixed = sharp.layers.map((layer, at) => {
    const { scene, wording } = layers[at] ?? {};
    return { ...layer, scene, wording };
  });
  return { ...sharp, layers: mixed };
}

async function figureOf(
  composition: Composition,
  fitter: Fitter,
  options: FigureOptions,
  { vector }: Tracing,
): Promise<Figure> {
  const { method, backdrop, box, checked, doubt, fellBack, natural, bounds } = composition;
  const { labels, ...fitting } = fitter(natural ?? bounds);
  const size = options.trim ? resolveSize({}, fitInside(bounds, fitting.slot)) : fitting.size;
  const whole = { x: 0, y: 0, ...size };
  const fitted = fitInto(composition, options.trim ? whole : fitting.slot);
  const zoom = enlargement({ ...fitted, layers: fitted.layers.filter(({ scene }) => !scene) }, 1);
  const blur = zoom > BLURRY_ON_PAPER ? [`Its pixels were enlarged ${zoom.toFixed(1)} times.`] : [];
  const ground = groundFor(options.background, backdrop, size);
  const frame = await vector.prove(layersOfLabels(labels, whole, PRINT_SCALE), backdrop.colour);
  return {
    ...{ box, checked, doubt, fellBack, method },
    scene: await vector.assemble(
      [...ground.layers, ...fitted.layers, ...frame],
      size,
      ground.colour,
    ),
    isVector: fitted.layers.some(({ scene }) => scene),
    ground: ground.colour,
    warnings: [
      ...new Set([...composition.warnings, ...blur, ...unscaledTextNotes(composition, options)]),
    ],
  };
}
