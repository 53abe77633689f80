import { area, type Box, grow, intersection, shift, snap } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { escapeXml } from '../../../shared/scene/to-svg.ts';
import { boxOf, isShown, outerLineage } from '../dom/elements.ts';
import { frameOffsetOf, placementOf } from '../dom/placement.ts';
import { partInPanes } from '../dom/visibility.ts';
import { colourBehind, effectsOn, isPageBackground, pageCanvasColour } from './background.ts';
import { createContext, isUniform, underlay, untainted } from './canvas.ts';
import { type Layer, rasterise } from './drawing.ts';
import { readColour } from './effects.ts';
import { fetchAsDataUrl } from './resources.ts';

const COPIED = ['color', 'size', 'position', 'repeat', 'blend-mode'].map(
  (name) => `background-${name}`,
);
/** How far the page's own background is spread beyond its root element. */
const PAGE_REACH = 4000;
const MAX_SCALE = 2;
const MAX_SIBLINGS = 30;

/** What the page shows behind a picture. */
export interface Backdrop {
  /** With an image, its mean. */
  colour: string;
  image?: Layer;
  warnings: string[];
}

/** Paints the backgrounds of `element` and of all that lies under it, where `wanted` is. */
export async function backdropOf(element: Element, wanted: Box, scale: number): Promise<Backdrop> {
  // What a pane hides would have the pane's background once it was scrolled to.
  const seen = partInPanes(wanted, element);
  const region = area(seen) > 0 ? seen : wanted;
  const own = frameOffsetOf(element);
  const offsetOf = (sheet: Element): [number, number] => {
    const { x, y } = frameOffsetOf(sheet);
    return [x - own.x, y - own.y];
  };
  const covers = (sheet: Element): boolean =>
    isPageBackground(sheet) ||
    area(intersection(shift(boxOf(sheet), ...offsetOf(sheet)), region)) >= area(region) * 0.97;
  const line = outerLineage(element);
  const all = line
    .flatMap((level) => [level, ...underlaysOf(level).filter(covers)])
    .filter(isPainted);
  const floor = all.findIndex((sheet) => isOpaque(sheet) && covers(sheet));
  const sheets = floor < 0 ? all : all.slice(0, floor + 1);
  const isPlain = (sheet: Element): boolean =>
    line.includes(sheet) && covers(sheet) && imageOf(sheet) === 'none';
  if (sheets.every(isPlain)) return { colour: colourBehind(element), warnings: [] };

  const box = snap(region);
  const warnings = new Set<string>();
  const layers = sheets.toReversed().map(async (sheet): Promise<Layer> => {
    const image = await withFilesInside(imageOf(sheet));
    if (!image) warnings.add('The image behind it comes from another site, and is left out.');
    const svg = markupOf(
      sheet,
      image ?? 'none',
      shift(box, ...(offsetOf(sheet).map((by) => -by) as [number, number])),
    );
    const isPage = isPageBackground(sheet);
    const effects = effectsOn(isPage ? sheet.ownerDocument.documentElement : sheet);
    return { box: { ...box, x: 0, y: 0 }, svg, effects };
  });
  const drawn = await rasterise(await Promise.all(layers), box, Math.min(scale, MAX_SCALE));
  const context = untainted(drawn.canvas);
  underlay(context, pageCanvasColour());
  const mean = createContext({ width: 1, height: 1 });
  Object.assign(mean, { imageSmoothingQuality: 'high' }).drawImage(context.canvas, 0, 0, 1, 1);
  const image = isUniform(context) ? undefined : { box, bitmap: context.canvas };
  return { colour: readColour(mean), image, warnings: [...warnings] };
}

/** Siblings that the page has put under the element, as a picture or a tint. */
function underlaysOf(element: Element): Element[] {
  const siblings = [...(element.parentElement?.children ?? [])];
  const index = siblings.indexOf(element);
  return siblings
    .slice(0, MAX_SIBLINGS)
    .filter((sibling, place) => {
      const { position, zIndex } = getComputedStyle(sibling);
      const isUnder = Number(zIndex) < 0 || (place < index && !(Number(zIndex) > 0));
      return place !== index && isUnder && /absolute|fixed/.test(position) && isShown(sibling);
    })
    .filter((sibling) => getComputedStyle(sibling).opacity !== '0')
    .reverse();
}

function imageOf(sheet: Element): string {
  return sheet.localName === 'img'
    ? `url("${(sheet as HTMLImageElement).currentSrc}")`
    : getComputedStyle(sheet).backgroundImage;
}

function isPainted(sheet: Element): boolean {
  return imageOf(sheet) !== 'none' || toColour(getComputedStyle(sheet).backgroundColor)[3] > 0;
}

function isOpaque(sheet: Element): boolean {
  return (
    toColour(getComputedStyle(sheet).backgroundColor)[3] === 1 && effectsOn(sheet).length === 0
  );
}

/** Undefined if one of them cannot be had. */
async function withFilesInside(image: string): Promise<string | undefined> {
  let inlined = image;
  for (const [reference, url = ''] of image.matchAll(/url\("((?!data:)[^"]+)"\)/g)) {
    const file = await fetchAsDataUrl(url);
    if (!file) return undefined;
    inlined = inlined.replace(reference, () => `url("${file}")`);
  }
  return inlined;
}

/** An empty box with the same background in the same place, which the browser paints for us. */
function markupOf(sheet: Element, image: string, region: Box): string {
  const style = getComputedStyle(sheet);
  const isPage = isPageBackground(sheet);
  const { innerWidth, innerHeight } = sheet.ownerDocument.defaultView ?? window;
  const { width, height, matrix } = style.backgroundAttachment.includes('fixed')
    ? { width: innerWidth, height: innerHeight, matrix: new DOMMatrix() }
    : placementOf(isPage ? sheet.ownerDocument.documentElement : sheet);
  const reach = isPage || style.backgroundAttachment.includes('fixed') ? PAGE_REACH : 0;
  const { x, y } = grow({ x: 0, y: 0, width, height }, reach);
  const fit = { fill: '100% 100%', cover: 'cover' }[style.objectFit] ?? 'contain';
  const declarations = [
    ...COPIED.map((name) => `${name}:${style.getPropertyValue(name)}`),
    ...(sheet.localName === 'img'
      ? [`background-size:${fit};background-position:center;background-repeat:no-repeat`]
      : []),
    `background-image:${image};width:${width}px;height:${height}px;border:${reach}px solid transparent`,
    `position:absolute;transform-origin:0 0`,
    `transform:${new DOMMatrix().translate(-region.x, -region.y).multiply(matrix).translate(x, y)}`,
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${region.width}" height="${region.height}">
    <foreignObject width="100%" height="100%">
      <div xmlns="http://www.w3.org/1999/xhtml" style="${escapeXml(declarations.join(';'))}"/>
    </foreignObject></svg>`;
}
