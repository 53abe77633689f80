import { toColour } from '../../../shared/scene/colour.ts';
import { rightToLeft } from '../../../shared/scene/direction.ts';
import { parsePathData, roundedRectangle } from '../../../shared/scene/path-data.ts';
import {
  cssFont,
  type Label,
  type Segment,
  type Shape,
  type Stroke,
} from '../../../shared/scene/scene.ts';

/** Undefined for an element that is not a basic shape. */
export function pathOf(element: Element): Segment[] | undefined {
  if (element instanceof SVGPathElement) {
    // A stylesheet may set the data in place of the attribute.
    const styled = getComputedStyle(element)
      .getPropertyValue('d')
      .match(/^path\("(.*)"\)$/s)?.[1];
    return parsePathData(styled ?? element.getAttribute('d') ?? '');
  }
  if (element instanceof SVGLineElement) {
    const [x1, y1, x2, y2] = [element.x1, element.y1, element.x2, element.y2].map(
      (length) => length.animVal.value,
    );
    return parsePathData(`M${x1} ${y1}L${x2} ${y2}`);
  }
  if (element instanceof SVGPolylineElement || element instanceof SVGPolygonElement) {
    return parsePathData(
      `M${element.getAttribute('points')}${element.localName === 'polygon' ? 'Z' : ''}`,
    );
  }
  if (!(element instanceof SVGGeometryElement)) return undefined;

  const { x, y, width, height } = element.getBBox();
  if (width === 0 || height === 0) return [];
  if (element.localName !== 'rect') {
    const arc = `A${width / 2} ${height / 2} 0 0 1`;
    return parsePathData(
      `M${x + width} ${y + height / 2}${arc} ${x} ${y + height / 2}${arc} ${x + width} ${y + height / 2}Z`,
    );
  }
  const [rx, ry] = ['rx', 'ry'].map((name) =>
    Number.parseFloat(getComputedStyle(element).getPropertyValue(name)),
  ) as [number, number];
  const either = (own: number, other: number): number => (Number.isNaN(own) ? other || 0 : own);
  const corner: [number, number] = [
    Math.min(width / 2, either(rx, ry)),
    Math.min(height / 2, either(ry, rx)),
  ];
  return roundedRectangle(x, y, width, height, [corner, corner, corner, corner]);
}

export function hasEffects({ filter, maskImage, mixBlendMode }: CSSStyleDeclaration): boolean {
  return filter !== 'none' || maskImage !== 'none' || mixBlendMode !== 'normal';
}

/** The fill and the stroke, in the order in which they are painted. `zoom` sizes the stroke. */
export function paintsOf(
  style: CSSStyleDeclaration,
  opacity: number,
  zoom = 1,
): Pick<Shape, 'fill' | 'stroke'>[] {
  const pixels = (length: string): number => (Number.parseFloat(length) || 0) * zoom;
  const fill =
    style.fill === 'none' ? undefined : toColour(style.fill, Number(style.fillOpacity) * opacity);
  const stroke: Stroke | undefined =
    style.stroke === 'none'
      ? undefined
      : {
          colour: toColour(style.stroke, Number(style.strokeOpacity) * opacity),
          width: pixels(style.strokeWidth),
          cap: style.strokeLinecap as Stroke['cap'],
          join: style.strokeLinejoin as Stroke['join'],
          miterLimit: Number(style.strokeMiterlimit),
          dash: style.strokeDasharray.split(/[ ,]+/).map(pixels),
          dashOffset: pixels(style.strokeDashoffset),
        };
  if (stroke?.dash.every((length) => length === 0)) stroke.dash = [];
  const paints = [
    ...(fill?.[3] ? [{ fill }] : []),
    ...(stroke?.width && stroke.colour[3] ? [{ stroke }] : []),
  ];
  return style.paintOrder.startsWith('stroke') ? paints.reverse() : paints;
}

export interface TextRun extends Pick<Label, 'text' | 'width' | 'font'> {
  style: CSSStyleDeclaration;
  /** The left end of its baseline. */
  x: number;
  y: number;
}

/** The browser has laid the text out, so anchors, baselines and offsets need no working out. */
export function runsOf(text: SVGTextElement, ruler: CanvasRenderingContext2D): TextRun[] {
  const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
  const runs: TextRun[] = [];
  const total = text.getNumberOfChars();
  let first = 0;
  let afterSpace = true;
  while (walker.nextNode()) {
    const holder = walker.currentNode.parentElement as Element;
    const style = getComputedStyle(holder);
    if (holder.closest('title, desc') || style.display === 'none') continue;
    const raw = walker.currentNode.textContent ?? '';
    const keepsSpaces =
      /^(pre|break-spaces)/.test(style.whiteSpace) ||
      style.getPropertyValue('white-space-collapse') === 'preserve-spaces';
    const spaced: string = keepsSpaces
      ? raw.replace(/[\t\n]/g, ' ')
      : raw.replace(/[ \t\r\n]+/g, ' ').replace(afterSpace ? /^ / : /^$/, '');
    const words = spaced.trim();
    const start = first + spaced.indexOf(words);
    first += spaced.length;
    afterSpace = spaced ? spaced.endsWith(' ') : afterSpace;
    if (!words || start + words.length > total) continue;

    const font = {
      family: style.fontFamily,
      size: Number.parseFloat(style.fontSize),
      weight: Number(style.fontWeight),
      italic: style.fontStyle !== 'normal',
    };
    ruler.font = cssFont(font);
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } =
      ruler.measureText(words);
    // Where directions mix, any letter may be the leftmost.
    const isMixed = style.direction === 'rtl' || /[\u0590-\u08ff\ufb1d-\ufefc]/.test(words);
    const ends = isMixed
      ? Array.from({ length: words.length }, (_, at) => start + at)
      : [start, start + words.length - 1];
    const x = Math.min(
      ...ends.flatMap((at) => [text.getStartPositionOfChar(at).x, text.getEndPositionOfChar(at).x]),
    );
    const cell = text.getExtentOfChar(start);
    const y = cell.y + cell.height / 2 + (ascent - descent) / 2;
    const shown = style.textTransform === 'uppercase' ? words.toUpperCase() : words;
    runs.push({
      text: style.direction === 'rtl' ? rightToLeft(shown) : shown,
      x,
      y,
      width: text.getSubStringLength(start, words.length),
      font,
      style,
    });
  }
  return runs;
}
