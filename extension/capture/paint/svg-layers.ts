import { area, type Box, intersection, union } from '../../../shared/geometry.ts';
import { matrixOf } from '../../../shared/scene/scene.ts';
import { boxOf, isShown, lineage } from '../dom/elements.ts';
import { contentBoxOf, contentPlacementOf } from '../dom/placement.ts';
import { isTransient } from '../find/roles.ts';
import { createContext } from './canvas.ts';
import type { Layer } from './drawing.ts';
import type { Fonts } from './fonts.ts';
import { paintSvgText } from './loaded-fonts.ts';
import { copySvg, createSvgElement, serialiseSvg } from './svg-copy.ts';
import { adoptReferences, inlineImages } from './svg-references.ts';

/** A thumbnail goes without one, and so without web fonts. */
export type FontEmbedder = (elements: Element[]) => Promise<Fonts>;

/** A self-contained copy of an SVG. Text in a font that cannot go with it is painted on top. */
export async function svgLayers(
  svg: SVGSVGElement,
  scale: number,
  embedFonts: FontEmbedder | undefined,
  backgroundColour?: string,
  leftOut: ReadonlySet<Element> = new Set(),
): Promise<Layer[]> {
  const texts = [...svg.querySelectorAll<SVGTextContentElement>('text, tspan, textPath')];
  const fonts = await embedFonts?.(texts);
  const painted = texts.filter(
    (text) =>
      text.localName === 'text' && !leftOut.has(text) && fonts?.lacks(text) && isDrawn(text),
  );

  const content = contentBoxOf(svg);
  const box = withOverflow(svg, content, texts);
  const copy = copySvg(svg, new Set([...painted, ...leftOut]));
  const { width, height, matrix } = contentPlacementOf(svg);
  const placing = { x: 0, y: 0, width, height, overflow: 'visible' };
  for (const [name, value] of Object.entries(placing)) copy.setAttribute(name, String(value));
  const transform = new DOMMatrix().translate(-box.x, -box.y).multiply(matrix);
  const placed = createSvgElement('g', { transform: `matrix(${matrixOf(transform)})` });
  const viewBox = `0 0 ${box.width} ${box.height}`;
  const wrapper = createSvgElement('svg', {
    width: box.width,
    height: box.height,
    viewBox,
    preserveAspectRatio: 'none',
  });
  if (fonts?.css) wrapper.appendChild(createSvgElement('style')).append(fonts.css);
  if (backgroundColour)
    placed.append(createSvgElement('rect', { width, height, fill: backgroundColour }));
  wrapper.appendChild(placed).append(copy);
  const textLayers = painted.length > 0 ? [paintTexts(painted, box, scale)] : [];

  await adoptReferences(wrapper, svg);
  await inlineImages(wrapper);
  return [{ box, svg: serialiseSvg(wrapper) }, ...textLayers];
}

function isDrawn(element: Element): boolean {
  return isShown(element) && area(boxOf(element)) > 0 && !lineage(element).some(isTransient);
}

/** With `overflow: visible`, labels may stand outside the SVG's own box. */
function withOverflow(svg: SVGSVGElement, content: Box, texts: Element[]): Box {
  if (getComputedStyle(svg).overflow !== 'visible') return content;
  const reach = {
    x: content.x - 80,
    y: content.y - 60,
    width: content.width + 160,
    height: content.height + 120,
  };
  const sticksOut = (box: Box): boolean =>
    area(intersection(box, content)) < area(box) * 0.8 &&
    area(intersection(box, reach)) >= area(box) - 1;
  return union([
    content,
    ...texts.filter((text) => sticksOut(boxOf(text)) && isDrawn(text)).map(boxOf),
  ]);
}

function paintTexts(texts: SVGTextContentElement[], box: Box, scale: number): Layer {
  const context = createContext(box, scale);
  context.translate(-box.x, -box.y);
  for (const text of texts) paintSvgText(context, text);
  return { box, bitmap: context.canvas };
}
