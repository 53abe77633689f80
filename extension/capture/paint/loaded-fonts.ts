import { area } from '../../../shared/geometry.ts';
import { isShown } from '../dom/elements.ts';
import { placementOf } from '../dom/placement.ts';

// A canvas can use every font that the page has loaded, even one whose file we cannot read.
// These paint text where it stands, on a context that is in the window's coordinates.

function useFontOf(
  context: CanvasRenderingContext2D,
  { fontStyle, fontWeight, fontSize, fontFamily, letterSpacing }: CSSStyleDeclaration,
): void {
  context.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  context.letterSpacing = letterSpacing === 'normal' ? '0px' : letterSpacing;
}

export function inCase(words: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === 'capitalize')
    return words.replace(/\p{L}/u, (first) => first.toUpperCase());
  if (textTransform === 'lowercase') return words.toLowerCase();
  return textTransform === 'uppercase' ? words.toUpperCase() : words;
}

export function paintSvgText(context: CanvasRenderingContext2D, text: SVGTextContentElement): void {
  const spans = [...text.querySelectorAll<SVGTextContentElement>('tspan:not(:has(tspan))')];
  const matrix = text.getScreenCTM();
  for (const run of spans.length > 0 ? spans : [text]) {
    if (!matrix || run.getNumberOfChars() === 0) continue;
    const style = getComputedStyle(run);
    const words = run.textContent?.replace(/\s+/g, ' ').trim() ?? '';
    context.save();
    context.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
    useFontOf(context, style);
    context.fillStyle = style.fill;
    context.globalAlpha = Number(style.fillOpacity) * Number(style.opacity);
    const baseline = run.getExtentOfChar(0).y + context.measureText(words).fontBoundingBoxAscent;
    context.fillText(inCase(words, style), run.getStartPositionOfChar(0).x, baseline);
    context.restore();
  }
}

/** Paints a word at a time, since lines may wrap. However it is turned, a word's middle is its box's. */
export function paintHtmlText(context: CanvasRenderingContext2D, text: Text): void {
  const element = text.parentElement;
  if (!element || !isShown(element)) return;
  const style = getComputedStyle(element);
  const { a, b, c, d } = placementOf(element).matrix;
  useFontOf(context, style);
  Object.assign(context, {
    fillStyle: style.color,
    direction: style.direction,
    textAlign: 'center',
  });
  const range = document.createRange();
  const paint = (run: string, start: number): void => {
    range.setStart(text, start);
    range.setEnd(text, start + run.length);
    const lines = new Set(Array.from(range.getClientRects(), ({ y }) => y));
    if (lines.size > 1 && [...run].length > 1) {
      for (const { 0: letter, index } of run.matchAll(/./gu)) paint(letter, start + index);
      return;
    }
    const box = range.getBoundingClientRect();
    if (area(box) === 0) return;
    const shown = inCase(run, style);
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } =
      context.measureText(shown);
    context.save();
    context.transform(a, b, c, d, box.x + box.width / 2, box.y + box.height / 2);
    context.fillText(shown, 0, (ascent - descent) / 2);
    context.restore();
  };
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) paint(word, index);
}
