import type { Box } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { boxOf, keepScroll } from '../dom.ts';
import { BLANK_MARK, type Host, loadPart } from '../host.ts';
import { createContext, isUniform } from './canvas.ts';
import { type Drawing, drawingOf } from './drawing.ts';
import { embedFonts } from './fonts.ts';
import { paintHtmlText } from './loaded-fonts.ts';

/** Paints HTML as it stands. The `blanks` keep their room, for a sharper drawing to go on top. */
export function drawHtml(
  element: HTMLElement,
  scale: number,
  host: Host,
  blanks: Element[] = [],
): Promise<Drawing> {
  return Undo.after(async (undo) => {
    for (const blank of blanks) undo.attribute(blank, BLANK_MARK, '');
    const inside = [element, ...element.querySelectorAll(`:not([${BLANK_MARK}] *)`)];
    const { css, missing, lacks } = await embedFonts(inside);
    const paintWith = async (
      part: 'html-painter' | 'html-fallback',
    ): Promise<CanvasRenderingContext2D> =>
      untainted(await (await loadPart(host, part))(element, scale, css));

    // Firefox does not let the fallback make its copy of the page.
    async function paintTextOurselves(): Promise<CanvasRenderingContext2D> {
      const lacking = inside.filter((item) => item instanceof HTMLElement && lacks(item));
      for (const item of lacking) undo.style(item, { '-webkit-text-fill-color': 'transparent' });
      const context = await paintWith('html-painter');
      const { x, y } = boxOf(element);
      context.setTransform(scale, 0, 0, scale, -x * scale, -y * scale);
      for (const item of lacking) paintHtmlText(context, item);
      return context;
    }

    const context = await (missing.size > 0
      ? paintWith('html-fallback').catch(paintTextOurselves)
      : paintWith('html-painter'));
    const isLost = element.textContent?.trim() && isUniform(context);
    return drawingOf(
      [{ box: boxOf(element), bitmap: context.canvas }],
      isLost ? ['Some of its text could not be painted.'] : [],
    );
  });
}

/** In Firefox we may read such a canvas, but not any canvas that it is then drawn on. */
function untainted(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = createContext(canvas);
  const pixels = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height);
  if (pixels) context.putImageData(pixels, 0, 0);
  return context;
}

/** Paints a legend whole: what it hides by scrolling unfolds, away from the chart. */
export function drawLegend(
  legend: HTMLElement,
  chart: Box,
  scale: number,
  host: Host,
): Promise<Drawing> {
  return Undo.after(async (undo) => {
    const folded = boxOf(legend);
    keepScroll(legend, undo);
    const clipped = [...legend.querySelectorAll('*'), legend].filter(
      (element) =>
        element.scrollHeight > element.clientHeight + 4 &&
        getComputedStyle(element).overflowY !== 'visible',
    );
    for (const element of clipped) {
      keepScroll(element, undo);
      for (
        let wrapper: Element | null = element;
        wrapper && legend.contains(wrapper);
        wrapper = wrapper.parentElement
      ) {
        undo.style(wrapper, {
          height: 'auto',
          'max-height': 'none',
          overflow: 'visible',
          flex: 'none',
          bottom: 'auto',
        });
      }
    }
    if (clipped.length > 0)
      undo.style(legend, { width: `${folded.width}px`, 'box-sizing': 'border-box' });
    const isCutSideways =
      legend.scrollWidth > legend.clientWidth + 4 &&
      getComputedStyle(legend).overflowX !== 'visible';
    if (isCutSideways)
      undo.style(legend, { width: 'max-content', 'max-width': 'none', flex: 'none' });

    const { layers, warnings, bounds } = await drawHtml(legend, scale, host);
    const isAbove = folded.y + folded.height < chart.y + chart.height / 2;
    const box = {
      ...bounds,
      x: folded.x,
      y: isAbove ? folded.y + folded.height - bounds.height : folded.y,
    };
    return drawingOf(
      layers.map((layer) => ({ ...layer, box })),
      warnings,
    );
  });
}
