import type { Box } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { boxOf, keepScroll } from '../dom.ts';
import { BLANK_MARK, type Host, loadPart } from '../host.ts';
import { type Drawing, drawingOf } from './drawing.ts';
import { embedFonts } from './fonts.ts';
import { copyPixels } from './pixels.ts';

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
    const { css, missing } = await embedFonts(inside);
    const paintWith = async (part: 'html-painter' | 'html-fallback'): Promise<HTMLCanvasElement> =>
      (await loadPart(host, part))(element, scale, css);
    // Firefox does not let the fallback make its copy of the page.
    const exact =
      missing.size > 0 ? await paintWith('html-fallback').catch(() => undefined) : undefined;
    const bitmap = exact ?? (await paintWith('html-painter'));
    const warnings: string[] = [];
    if (missing.size > 0 && !exact)
      warnings.push(`The font ${[...missing].join(', ')} cannot be read, so another stands in.`);
    if (element.textContent?.trim() && !copyPixels(bitmap))
      warnings.push('Some of its text could not be painted.');
    return drawingOf([{ box: boxOf(element), bitmap }], warnings);
  });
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
