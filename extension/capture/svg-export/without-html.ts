import { area, type Box, grow, shift, snap, union } from '../../../shared/geometry.ts';
import {
  type Bitmap,
  matrixOf,
  PRINT_SCALE,
  rectangle,
  type SceneNode,
  type Shape,
} from '../../../shared/scene/scene.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { boxOf, lineage } from '../dom/elements.ts';
import { encode } from '../paint/canvas.ts';
import { rasterise } from '../paint/drawing.ts';
import { createSvgElement } from '../paint/svg-copy.ts';
import { boxesIn } from '../vector/html-boxes.ts';
import { type Line, linesIn } from '../vector/html-text.ts';
import { copyOf, pictureOf } from './copies.ts';

/** What flat boxes and lines of text cannot say. */
const RICH = 'math, img, svg, li, hr, input';
const STAND_IN = 'html-stand-in';
const ALONE = `@layer{svg *{visibility:hidden!important}[${STAND_IN}],[${STAND_IN}] *{visibility:visible!important}}`;

/** HTML takes none of these from the shapes around it, and SVG text would. */
const UNINHERITED = {
  stroke: 'none',
  'fill-opacity': 1,
  'text-anchor': 'start',
  'dominant-baseline': 'alphabetic',
  'font-weight': 400,
  'font-style': 'normal',
};
/** How far below the baseline each runs, in ems. */
const DECORATIONS = { underline: 0.08, 'line-through': -0.33 };

/** Puts a copy in the SVG's place, with shapes and text for each `foreignObject`, which few programs draw. */
export async function withoutHtml(svg: SVGSVGElement): Promise<SVGSVGElement> {
  const frame = boxOf(svg);
  const islands = [...svg.querySelectorAll('foreignObject')];
  const swaps: [place: Element, traced: Element][] = [];
  // All is measured before anything is changed, so that the page is laid out once.
  for (const island of islands) {
    const place = island.closest('switch') ?? island;
    const toParent = (place.parentNode as SVGGraphicsElement).getScreenCTM()?.inverse();
    const nodes = await trace(island, svg, frame);
    const group = { kind: 'group' as const, matrix: toParent && matrixOf(toParent), nodes };
    const traced = createSvgElement('g', UNINHERITED);
    traced.append(...parse(sceneToSvg({ ...frame, nodes: [group] })).children);
    swaps.push([place, traced]);
  }
  for (const [place] of swaps) place.replaceWith(createSvgElement('g', { [STAND_IN]: '' }));

  // They go into the copy, where the diagram's stylesheet cannot restyle them.
  const copy = parse(await copyOf(svg));
  for (const [at, standIn] of copy.querySelectorAll(`[${STAND_IN}]`).entries())
    standIn.replaceWith(swaps[at]?.[1] ?? '');
  svg.replaceWith(copy);
  return copy;
}

function parse(markup: string): SVGSVGElement {
  return new DOMParser()
    .parseFromString(markup, 'image/svg+xml')
    .querySelector('svg') as SVGSVGElement;
}

async function trace(
  island: SVGForeignObjectElement,
  svg: SVGSVGElement,
  frame: Box,
): Promise<SceneNode[]> {
  const box = union([island, ...island.querySelectorAll('*')].map(boxOf).filter(area));
  if (!(area(box) > 0)) return [];
  const isTurned = Math.abs(island.getScreenCTM()?.b ?? 0) > 1e-6;
  if (isTurned || island.querySelector(RICH)) return [await paintAlone(island, svg, box)];
  return [
    ...[...island.children].flatMap((child) => boxesIn(child, frame, () => false)),
    ...linesIn(island, frame, () => false).flatMap((line) => [line.label, ...decorationsOf(line)]),
  ];
}

/** A class diagram underlines what is static. */
function decorationsOf({ label: { font, matrix, fill }, box, holder }: Line): Shape[] {
  const wanted = lineage(holder)
    .map((level) => getComputedStyle(level).textDecorationLine)
    .join();
  const [zoom, , , , , baseline] = matrix;
  const em = font.size * zoom;
  return Object.entries(DECORATIONS)
    .filter(([name]) => wanted.includes(name))
    .map(([, drop]) => ({
      kind: 'shape',
      path: rectangle({ ...box, y: baseline + drop * em, height: em / 16 }),
      fill,
    }));
}

async function paintAlone(island: Element, svg: SVGSVGElement, around: Box): Promise<Bitmap> {
  const box = snap(grow(around, 2));
  island.setAttribute(STAND_IN, '');
  const layer = { box: shift(boxOf(svg), -box.x, -box.y), svg: pictureOf(svg, ALONE) };
  island.removeAttribute(STAND_IN);
  const { canvas } = await rasterise([layer], box, PRINT_SCALE);
  return { kind: 'bitmap', box, png: encode(canvas) };
}
