import { area, type Box, intersection, snap } from '../../../shared/geometry.ts';
import { type Bitmap, rectangle, type Scene, type SceneNode } from '../../../shared/scene/scene.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { holderOf, textsIn } from '../cards/phrases.ts';
import { type Raster, rasterOf } from '../check/raster.ts';
import { parentOf } from '../dom/elements.ts';
import { BLANK_MARK, type HtmlTrace } from '../host.ts';
import { createContext, encode, untainted } from '../paint/canvas.ts';
import { rasterise } from '../paint/drawing.ts';
import { boxesIn } from './html-boxes.ts';
import { type Line, linesIn, linesOf } from './html-text.ts';
import { findResidue, gapBetween } from './residue.ts';

/** Text that changes no pixel by more than this does not show. */
const MIN_CONTRAST = 8;
/** A page's images seldom have more pixels than this, and they weigh most in a file. */
const IMAGE_SCALE = 2;
const MAX_ICON_AREA = 120 * 120;

/**
 * HTML as flat boxes and real text. Icons, images, gradients and whatever else the boxes lack are
 * cut from the browser's own painting of it without the text.
 */
export function traceHtml(element: Element, frame: Box): HtmlTrace {
  const isBlank = (part: Element): boolean => part.hasAttribute(BLANK_MARK);
  const lines = linesIn(element, frame, isBlank);
  const boxes = boxesIn(element, frame, isBlank);
  const size = { width: frame.width, height: frame.height };
  const holders = lines.filter(({ label }) => label.fill).map(({ holder }) => holder);
  return {
    lifted: new Set(
      holders.map((holder) => (holder.matches('slot') && parentOf(holder)) || holder),
    ),

    async sceneFrom(painted, wordless): Promise<Scene> {
      const scale = wordless.canvas.width / frame.width;
      const svg = sceneToSvg({ ...size, nodes: boxes });
      const traced = await rasterise([{ box: { x: 0, y: 0, ...size }, svg }], size, scale);
      const [withText, withoutText] = [rasterOf(painted), rasterOf(wordless)];
      const patches = findResidue(withoutText, resized(traced, withoutText)).map((box) =>
        cut(wordless.canvas, box, scale),
      );
      const shows = ({ label, box }: Line): boolean =>
        !label.fill || differ(withText, withoutText, scaled(box, scale));
      return { ...size, nodes: [...boxes, ...patches, ...lines.filter(shows).map(nodeOf)] };
    },
  };
}

/** The opacity of `source` itself is left to its layer. */
export function traceText(source: Element | Text, frame: Box): Scene {
  const holder = source instanceof Text ? holderOf(source) : source;
  const texts = source instanceof Text ? [source] : [...textsIn(source)];
  const lines = texts.flatMap((text) => linesOf(text, holder, frame, 1));
  return { width: frame.width, height: frame.height, nodes: lines.map(nodeOf) };
}

function nodeOf({ label, clip }: Line): SceneNode {
  return clip ? { kind: 'group', clip: { path: rectangle(clip) }, nodes: [label] } : label;
}

/** Two painters may round a canvas's height differently. */
function resized({ canvas }: CanvasRenderingContext2D, size: Raster): Raster {
  const context = createContext(size);
  context.drawImage(untainted(canvas).canvas, 0, 0, size.width, size.height);
  return rasterOf(context);
}

function scaled({ x, y, width, height }: Box, by: number): Box {
  return { x: x * by, y: y * by, width: width * by, height: height * by };
}

function cut(source: HTMLCanvasElement, box: Box, scale: number): Bitmap {
  const isLarge = area(box) > MAX_ICON_AREA * scale ** 2;
  const context = createContext(box, isLarge ? Math.min(1, IMAGE_SCALE / scale) : 1);
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, -box.x, -box.y);
  return {
    kind: 'bitmap',
    box: scaled(box, 1 / scale),
    png: encode(context.canvas),
    isDecor: true,
  };
}

function differ(a: Raster, b: Raster, place: Box): boolean {
  const { x, y, width, height } = intersection(snap(place), { ...a, x: 0, y: 0 });
  for (let row = y; row < y + height; row++) {
    for (let at = row * a.width + x, end = at + width; at < end; at++)
      if (gapBetween(a.pixels[at] as number, b.pixels[at] as number) > MIN_CONTRAST) return true;
  }
  return false;
}
