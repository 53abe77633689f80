import {
  area,
  type Box,
  grow,
  intersection,
  shift,
  snap,
  union,
} from '../../../shared/geometry.ts';
import { boundsOf, type Chart, elementsOf } from '../chart.ts';
import { boxOf, isShown, isSurface } from '../dom/elements.ts';
import { createContext } from '../paint/canvas.ts';
import { combine, type Drawing, type Layer } from '../paint/drawing.ts';
import { drawHtml } from '../paint/html-layer.ts';
import { inkOf, paintsItsBox, piecesOf } from '../paint/pieces.ts';
import { fetchAsDataUrl, Unreadable } from '../paint/resources.ts';
import { drawFromScreen } from '../paint/screen.ts';
import { lookAt } from '../redraw/look.ts';
import { drawCompanions, overlaysOf } from '../redraw/setting.ts';
import type { Tools } from '../tools.ts';

/** An icon or a panel may stand this far out of its card. */
const MAX_OVERHANG = 48;
/** Nobody minds the pixels of an avatar or a bar. */
const MAX_ICON_SIDE = 64;
const FOREIGN = 'Part of it comes from another site or cannot be read';

export interface Card {
  root: HTMLElement;
  /** The charts in it. */
  charts: Chart[];
  /** Its buttons, and the rows that do not show. */
  leftOut: Element[];
}

export interface PaintedCard {
  /** Its HTML, with holes for the charts. */
  frame: Drawing;
  /** Each chart as it stands. */
  copies: Map<Chart, Drawing>;
  /** What lies over the charts. */
  overlays: Drawing[];
  /** What only a screenshot can have. */
  unreadable: Element[];
}

export function regionOf(root: Element): Box {
  const [box, ink] = [boxOf(root), inkOf(root)];
  const isFramed = paintsItsBox(root) || getComputedStyle(root).boxShadow !== 'none';
  if (area(ink) === 0) return snap(box);
  const reach = intersection(ink, grow(box, MAX_OVERHANG));
  return snap(isFramed || area(box) > 0 ? union([box, reach]) : ink);
}

export async function paintCard(
  { root, charts, leftOut }: Card,
  region: Box,
  scale: number,
  tools: Tools,
): Promise<PaintedCard> {
  const copies = new Map<Chart, Drawing>();
  const unreadable = await unreadableIn(root, charts);
  const overlays: Drawing[] = [];
  const hidden = [...leftOut];
  for (const chart of charts.filter((each) => area(intersection(boundsOf(each), region)) > 0)) {
    const others = charts.filter((other) => other !== chart);
    const over = overlaysOf(chart, others).filter(
      (part) => root.contains(part) && !hidden.includes(part),
    );
    try {
      copies.set(chart, await lookAt(chart, scale, { ...tools, vector: undefined }));
    } catch (cause) {
      if (!(cause instanceof Unreadable)) throw cause;
      unreadable.push(chart.root);
    }
    overlays.push(...(await drawCompanions(chart, over, boundsOf(chart), scale, tools)));
    hidden.push(...over, ...(chart.isWhole ? [chart.root] : piecesOf(elementsOf(chart))));
  }
  const hollow = charts.map((chart) => chart.root).filter(isSurface);
  const blanks = { hidden: hidden.filter((part) => !hollow.some((own) => own === part)), hollow };
  const frame = await drawHtml(root, region, scale, tools, { ...blanks, isShadowless: true });
  return { frame, copies, overlays, unreadable };
}

export function drawingOfCard({ frame, copies, overlays }: PaintedCard): Drawing {
  return { ...combine([frame, ...copies.values(), ...overlays]), bounds: frame.bounds };
}

async function unreadableIn(root: Element, charts: Chart[]): Promise<Element[]> {
  const isForeign = async (element: Element): Promise<boolean> => {
    // The styles of a browser's own bars are out of a copy's reach.
    if (element.matches('iframe, embed, object, video, progress, meter')) return true;
    const isBroken = element instanceof HTMLImageElement && element.naturalWidth === 0;
    const url =
      element instanceof HTMLImageElement
        ? element.currentSrc
        : getComputedStyle(element).backgroundImage.match(/url\("(http[^"]+)"\)/)?.[1];
    if (!url || isBroken || url.startsWith(`${origin}/`)) return false;
    return !(await fetchAsDataUrl(url));
  };
  const parts = [root, ...root.querySelectorAll(':not(svg *)')].filter(
    (part) => !charts.some((chart) => chart.root.contains(part)),
  );
  const verdicts = await Promise.all(parts.map(isForeign));
  return parts.filter((part, at) => verdicts[at] && isShown(part) && area(boxOf(part)) > 4);
}

/** These parts cut from a screenshot, so that the rest of the card stays sharp. */
export async function cropUnreadable(
  root: Element,
  parts: Element[],
  region: Box,
  { host }: Tools,
): Promise<Pick<Drawing, 'layers' | 'warnings'>> {
  const boxes = parts.map((part) => snap(intersection(boxOf(part), region))).filter(area);
  if (boxes.length === 0) return { layers: [], warnings: [] };
  const all = union(boxes);
  const crop = await drawFromScreen({ anchor: root, region: all }, FOREIGN, host).catch(() => {});
  const [screen] = crop?.layers ?? [];
  if (!screen || !('bitmap' in screen))
    return { layers: [], warnings: [`${FOREIGN}, and is left out.`] };

  const layers = boxes.map((box): Layer => {
    const context = createContext(box, devicePixelRatio);
    const { x, y } = shift(all, -box.x, -box.y);
    context.drawImage(screen.bitmap, x, y, all.width, all.height);
    return { box, bitmap: context.canvas, copied: Math.min(box.width, box.height) > MAX_ICON_SIDE };
  });
  return { layers, warnings: crop?.isWhole ? [] : [`${FOREIGN}, and some of that is left out.`] };
}
