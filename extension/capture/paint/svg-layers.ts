import { area, type Box, intersection, union } from '../../../shared/geometry.ts';
import { boxOf, contentBoxOf, isShown, lineage } from '../dom.ts';
import { isTransient } from '../find/transient.ts';
import { createContext } from './canvas.ts';
import type { Layer } from './drawing.ts';
import { embedFonts, familiesOf } from './fonts.ts';
import { fetchAsDataUrl, fetchFromPage, Unreadable } from './resources.ts';
import { copySvg, createSvgElement, serialiseSvg } from './svg-copy.ts';

/** A self-contained copy of an SVG. Text in a font that cannot go with it is painted on top. */
export async function svgLayers(
  svg: SVGSVGElement,
  scale: number,
  backgroundColour?: string,
): Promise<Layer[]> {
  const texts = [...svg.querySelectorAll<SVGTextContentElement>('text, tspan, textPath')];
  const fonts = await embedFonts(texts);
  const lacksFont = (text: Element): boolean =>
    familiesOf(getComputedStyle(text).fontFamily).some((name) => fonts.missing.has(name));
  const painted =
    fonts.missing.size > 0
      ? texts.filter((text) => text.localName === 'text' && isDrawn(text) && lacksFont(text))
      : [];

  const content = contentBoxOf(svg);
  const box = withOverflow(svg, content, texts);
  const copy = copySvg(svg, new Set(painted));
  // A CSS transform or zoom on the page makes the box on screen differ from the SVG's own size.
  const zoom = svg.clientWidth > 0 ? boxOf(svg).width / (svg.clientWidth + 2 * svg.clientLeft) : 1;
  const unit = Math.abs(zoom - 1) < 0.02 ? 1 : zoom;
  const placing = {
    x: 0,
    y: 0,
    width: content.width / unit,
    height: content.height / unit,
    overflow: 'visible',
  };
  for (const [name, value] of Object.entries(placing)) copy.setAttribute(name, String(value));
  const viewBox = [box.x - content.x, box.y - content.y, box.width, box.height]
    .map((value) => value / unit)
    .join(' ');
  const wrapper = createSvgElement('svg', {
    width: box.width,
    height: box.height,
    viewBox,
    preserveAspectRatio: 'none',
  });
  if (fonts.css) wrapper.appendChild(createSvgElement('style')).append(fonts.css);
  if (backgroundColour)
    wrapper.append(
      createSvgElement('rect', {
        width: placing.width,
        height: placing.height,
        fill: backgroundColour,
      }),
    );
  wrapper.append(copy);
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

/** Brings in gradients, clips and symbols that live elsewhere on the page, or in a sprite file. */
async function adoptReferences(wrapper: SVGElement, svg: SVGSVGElement): Promise<void> {
  const scope = svg.getRootNode() as Document | ShadowRoot;
  const defs = createSvgElement('defs');
  const held = new Set([...wrapper.querySelectorAll('[id]')].map(({ id }) => id));
  const pending = [...wrapper.querySelectorAll('*')];
  for (const element of pending) {
    for (const { file, id } of referencesOf(element)) {
      if (element.getAttribute('href')?.endsWith(`#${id}`)) element.setAttribute('href', `#${id}`);
      if (held.has(id)) continue;
      held.add(id);
      const source = scope.getElementById(id);
      const copy = source
        ? copySvg(source, new Set(), 'as-template')
        : file && (await fromSpriteFile(file, id));
      if (copy) pending.push(defs.appendChild(copy), ...copy.querySelectorAll('*'));
    }
  }
  if (defs.firstChild) wrapper.prepend(defs);
}

function referencesOf(element: Element): { file?: string; id: string }[] {
  const inPaint = [...element.attributes].flatMap(({ value }) =>
    value.includes('url(') ? [...value.matchAll(/url\(["']?#([^"')]+)/g)] : [],
  );
  const [file, id] =
    element.localName === 'image' ? [] : (element.getAttribute('href')?.split('#') ?? []);
  return [...inPaint.map(([, found = '']) => ({ id: found })), ...(id ? [{ file, id }] : [])];
}

async function fromSpriteFile(file: string, id: string): Promise<SVGElement | undefined> {
  const text = await fetchFromPage(new URL(file, document.baseURI).href).then(
    (response) => response.text(),
    () => '',
  );
  const found = new DOMParser().parseFromString(text, 'image/svg+xml').getElementById(id);
  return found ? copySvg(found, new Set(), 'as-template') : undefined;
}

async function inlineImages(wrapper: SVGElement): Promise<void> {
  for (const image of wrapper.querySelectorAll('image[href]:not([href=""])')) {
    const dataUrl = await fetchAsDataUrl(
      new URL(image.getAttribute('href') ?? '', document.baseURI).href,
    );
    if (!dataUrl) throw new Unreadable('It holds an image from another site');
    image.setAttribute('href', dataUrl);
  }
}

/** A canvas can use every font that the page has loaded. */
function paintTexts(texts: SVGTextContentElement[], box: Box, scale: number): Layer {
  const context = createContext(box, scale);
  context.translate(-box.x, -box.y);
  for (const text of texts) {
    const spans = [...text.querySelectorAll<SVGTextContentElement>('tspan:not(:has(tspan))')];
    for (const run of spans.length > 0 ? spans : [text]) {
      const matrix = text.getScreenCTM();
      if (!matrix || run.getNumberOfChars() === 0) continue;
      const { fontStyle, fontWeight, fontSize, fontFamily, fill, fillOpacity, opacity } =
        getComputedStyle(run);
      const words = run.textContent?.replace(/\s+/g, ' ').trim() ?? '';
      const start = run.getExtentOfChar(0);
      context.save();
      context.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
      context.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
      context.fillStyle = fill;
      context.globalAlpha = Number(fillOpacity) * Number(opacity);
      context.fillText(
        words,
        run.getStartPositionOfChar(0).x,
        start.y + context.measureText(words).fontBoundingBoxAscent,
      );
      context.restore();
    }
  }
  return { box, bitmap: context.canvas };
}
