import { type Box, grow, shift, snap } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { boxOf, keepScroll, lineage, parentOf } from '../dom/elements.ts';
import { isPinhole } from '../dom/panes.ts';
import { placementOf } from '../dom/placement.ts';
import { isTransient } from '../find/roles.ts';
import { BLANK_MARK, type HtmlPainting, loadPart } from '../host.ts';
import type { Tools } from '../tools.ts';
import { effectsOn } from './background.ts';
import { isUniform, untainted } from './canvas.ts';
import type { Drawing } from './drawing.ts';
import { embedFonts } from './fonts.ts';
import { paintHtmlText } from './loaded-fonts.ts';
import { LINE_OVERHANG, ownTextsOf, roomOf } from './pieces.ts';
import { drawPlainText, isPlainText } from './plain-text.ts';
import { blendOf } from './surfaces.ts';

/** They keep their room, for a sharper drawing to go on top. */
export interface Blanks {
  hidden: Element[];
  /** These keep their own background and border too. */
  hollow?: Element[];
  /** The element's own shadow is left out. */
  isShadowless?: boolean;
}

/** Paints HTML as it stands, turned and scaled as on screen, as far as `bounds` reach. */
export function drawHtml(
  element: HTMLElement,
  bounds: Box,
  scale: number,
  { host, vector }: Tools,
  { hidden, hollow = [], isShadowless }: Blanks = { hidden: [] },
): Promise<Drawing> {
  return Undo.after(async (undo) => {
    for (const blank of hidden) undo.attribute(blank, BLANK_MARK, 'whole');
    for (const blank of hollow) undo.attribute(blank, BLANK_MARK, 'inside');
    const inside = [
      element,
      ...element.querySelectorAll(`:not([${BLANK_MARK}], [${BLANK_MARK}] *)`),
    ];
    const { css, missing, lacks } = await embedFonts(inside);
    const frame = snap(grow(bounds, LINE_OVERHANG));
    const trace = vector?.traceHtml(element, frame);
    const job = {
      frame,
      scale,
      placement: placementOf(element),
      fontCss: css,
      isShadowless,
      lifted: trace?.lifted,
    };
    const paintWith = async (
      part: 'html-painter' | 'html-fallback',
    ): Promise<HtmlPainting<CanvasRenderingContext2D>> => {
      const { painted, wordless } = await (await loadPart(host, part))(element, job);
      return { painted: untainted(painted), wordless: wordless && untainted(wordless) };
    };

    // The fallback paints nothing without its text, and Firefox does not let it copy the page.
    async function paintTextOurselves(): Promise<HtmlPainting<CanvasRenderingContext2D>> {
      const lacking = inside.filter((item) => item instanceof HTMLElement && lacks(item));
      for (const item of lacking) undo.style(item, { '-webkit-text-fill-color': 'transparent' });
      const painting = await paintWith('html-painter');
      painting.painted.setTransform(scale, 0, 0, scale, -frame.x * scale, -frame.y * scale);
      for (const text of lacking.flatMap(ownTextsOf)) paintHtmlText(painting.painted, text);
      return painting;
    }

    function paint(): Promise<HtmlPainting<CanvasRenderingContext2D>> {
      if (missing.size === 0) return paintWith('html-painter');
      return trace ? paintTextOurselves() : paintWith('html-fallback').catch(paintTextOurselves);
    }

    const { painted: context, wordless } = await paint();
    const scene = wordless && (await trace?.sceneFrom(context, wordless));
    const hasText = inside.some((item) => ownTextsOf(item).length > 0 && isLegible(item));
    const style = { effects: effectsOn(parentOf(element)), blend: blendOf(element) };
    return {
      layers: [{ box: frame, bitmap: context.canvas, scene, ...style }],
      bounds: snap(bounds),
      warnings: hasText && isUniform(context) ? ['Some of its text could not be painted.'] : [],
    };
  });
}

/** A toolbar's text is left out on purpose. */
function isLegible(element: Element): boolean {
  return (
    element.checkVisibility({ checkVisibilityCSS: true, checkOpacity: true }) &&
    !lineage(element).some((level) => isPinhole(level) || isTransient(level))
  );
}

/** Paints a legend whole: what it hides by scrolling unfolds, away from the chart. */
export async function drawLegend(
  legend: HTMLElement,
  chart: Box,
  scale: number,
  tools: Tools,
): Promise<Drawing> {
  if (isPlainText(legend)) return drawPlainText(legend, scale, tools);
  return Undo.after(async (undo) => {
    const folded = boxOf(legend);
    keepScroll(legend, undo);
    const clipped = [...legend.querySelectorAll('*'), legend].filter(
      (element) =>
        element.scrollHeight > element.clientHeight + 4 &&
        /auto|scroll/.test(getComputedStyle(element).overflowY),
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
      /auto|scroll/.test(getComputedStyle(legend).overflowX);
    if (isCutSideways)
      undo.style(legend, { width: 'max-content', 'max-width': 'none', flex: 'none' });

    const { layers, warnings, bounds } = await drawHtml(legend, roomOf(legend), scale, tools);
    if (clipped.length === 0 && !isCutSideways) return { layers, warnings, bounds };
    const unfolded = boxOf(legend);
    const isAbove = folded.y + folded.height < chart.y + chart.height / 2;
    const top = isAbove ? folded.y + folded.height - unfolded.height : folded.y;
    const move = (box: Box): Box => snap(shift(box, folded.x - unfolded.x, top - unfolded.y));
    return {
      layers: layers.map((layer) => ({ ...layer, box: move(layer.box), isUnfolded: true })),
      bounds: move(bounds),
      warnings,
    };
  });
}
