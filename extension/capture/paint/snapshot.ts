import { snap, union } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { rectangle, type Scene } from '../../../shared/scene/scene.ts';
import { isSurface, type Surface } from '../dom/elements.ts';
import { isDistorted } from '../dom/placement.ts';
import type { Tools } from '../tools.ts';
import { combine, type Drawing, type Layer } from './drawing.ts';
import { embedFonts } from './fonts.ts';
import { drawLegend } from './html-layer.ts';
import { extentOf, type Piece } from './pieces.ts';
import { Unreadable } from './resources.ts';
import { backgroundOf, copySurface } from './surfaces.ts';

/** Copies what the page shows right now. `root`'s own background is left to the caller. */
export async function snapshot(
  pieces: Piece[],
  root: Element,
  scale: number,
  tools: Tools,
): Promise<Drawing> {
  const surfaces = pieces.filter(isSurface);
  const copies = await Promise.all(
    surfaces.map((surface) => copySurface(surface, root, scale, embedFonts)),
  );
  if (surfaces.length > 0 && copies.flat().length === 0)
    throw new Unreadable('Its canvas reads as blank');

  const drawings: Drawing[] = [];
  for (const piece of pieces) {
    if (!isSurface(piece)) {
      drawings.push(await drawLegend(piece, extentOf(surfaces), scale, tools));
      continue;
    }
    const layers = copies[surfaces.indexOf(piece)] ?? [];
    const [layer, textOnTop] = layers;
    if (layer && !textOnTop) layer.scene = await sceneOf(piece, layer, root, tools);
    if (layer) drawings.push(onWholePixels(layers));
  }
  if (drawings.length === 0) throw new Unreadable('Nothing of it can be read');
  return combine(drawings);
}

/** The browser paints a surface at the nearest pixel, and anywhere else it would blur. */
function onWholePixels(layers: Layer[]): Drawing {
  const moved = layers.map((layer) => {
    const { x, y, ...size } = snap(layer.box);
    return { ...layer, box: { ...layer.box, x, y, ...('copied' in layer && size) } };
  });
  return { layers: moved, warnings: [], bounds: snap(union(layers.map(({ box }) => box))) };
}

async function sceneOf(
  surface: Surface,
  { box }: Layer,
  root: Element,
  { vector, pageWorld }: Tools,
): Promise<Scene | undefined> {
  if (!vector) return undefined;
  const recording = (): Promise<unknown> =>
    pageWorld(surface)
      .recording()
      .catch(() => null);
  const scene =
    surface instanceof HTMLCanvasElement
      ? vector.readRecording(isDistorted(surface) ? null : await recording())
      : await vector.traceSvg(surface, box);
  const background = backgroundOf(surface, root);
  if (scene && background) {
    scene.nodes.unshift({
      kind: 'shape',
      path: rectangle({ x: 0, y: 0, ...scene }),
      fill: toColour(background),
    });
  }
  return scene;
}
