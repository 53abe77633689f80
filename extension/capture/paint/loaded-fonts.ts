import { area } from '../../../shared/geometry.ts';
import { isShown } from '../dom.ts';

// A canvas can use every font that the page has loaded, even one whose file we cannot read.
// These paint text where it stands, on a context that is in the window's coordinates.

function useFontOf(
  context: CanvasRenderingContext2D,
  { fontStyle, fontWeight, fontSize, fontFamily, letterSpacing }: CSSStyleDeclaration,
): void {
  context.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  context.letterSpacing = letterSpacing === 'normal' ? '0px' : letterSpacing;
}

function fillFromTop(
  context: CanvasRenderingContext2D,
  words: string,
  x: number,
  top: number,
  { textTransform }: CSSStyleDeclaration,
): void {
  const shown = textTransform === 'uppercase' ? words.toUpperCase() : words;
  context.fillText(shown, x, top + context.measureText(shown).fontBoundingBoxAscent);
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
    fillFromTop(context, words, run.getStartPositionOfChar(0).x, run.getExtentOfChar(0).y, style);
    context.restore();
  }
}

/** Paints a word at a time, since lines may wrap. */
export function paintHtmlText(context: CanvasRenderingContext2D, text: Text): void {
  const element = text.parentElement;
  if (!element || !isShown(element)) return;
  const style = getComputedStyle(element);
  useFontOf(context, style);
  context.fillStyle = style.color;
  const range = document.createRange();
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const box = range.getBoundingClientRect();
    if (area(box) > 0) fillFromTop(context, word, box.x, box.y, style);
  }
}
