import { area, type Box, grow, shift, snap, union } from '../../../shared/geometry.ts';
import { type Bitmap, matrixOf, PRINT_SCALE, type SceneNode } from '../../../shared/scene/scene.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { boxOf } from '../dom.ts';
import { encode } from '../paint/canvas.ts';
import { rasterise } from '../paint/drawing.ts';
import { createSvgElement } from '../paint/svg-copy.ts';
import { boxesIn } from '../vector/html-boxes.ts';
import { linesIn } from '../vector/html-text.ts';
import { copyOf, pictureOf } from './copies.ts';

/** What flat boxes and lines of text cannot say. */
const RICH = 'math, img, svg, li, hr, input, u, ins, s, del, strike';
const STAND_IN = 'html-stand-in';
const ALONE = `@layer{svg *{visibility:hidden!important}[${STAND_IN}],[${STAND_IN}] *{visibility:visible!important}}`;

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
    swaps.push([place, parse(sceneToSvg({ ...frame, nodes: [group] }))]);
  }
  for (const [place] of swaps) place.replaceWith(createSvgElement('g', { [STAND_IN]: '' }));

  // They go into the copy, where the diagram's stylesheet cannot restyle them.
  const copy = parse(await copyOf(svg));
  for (const [at, standIn] of copy.querySelectorAll(`[${STAND_IN}]`).entries())
    standIn.replaceWith(...(swaps[at]?.[1].children ?? []));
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
    ...linesIn(island, frame, () => false).map(({ label }) => label),
  ];
}

async function paintAlone(island: Element, svg: SVGSVGElement, around: Box): Promise<Bitmap> {
  const box = snap(grow(around, 2));
  island.setAttribute(STAND_IN, '');
  const layer = { box: shift(boxOf(svg), -box.x, -box.y), svg: pictureOf(svg, ALONE) };
  island.removeAttribute(STAND_IN);
  const { canvas } = await rasterise([layer], box, PRINT_SCALE);
  return { kind: 'bitmap', box, png: encode(canvas) };
}
