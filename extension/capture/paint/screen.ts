// The last resort for a picture: crops from screenshots.
import { fromDataUrl } from '../../../shared/data-url.ts';
import { Failure } from '../../../shared/errors.ts';
import { area, type Box, grow, intersection, shift } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { nextFrame } from '../../../shared/waiting.ts';
import { coversOf, hideOverlays } from '../dom/covers.ts';
import { boxOf, keepScroll } from '../dom/elements.ts';
import { frameOffsetOf } from '../dom/placement.ts';
import { topWindowOf, visiblePartOf } from '../dom/visibility.ts';
import { isControl } from '../find/roles.ts';
import type { Host } from '../host.ts';
import { createContext, isUniform } from './canvas.ts';
import { type Drawing, drawingOf, nothingDrawn } from './drawing.ts';

export interface Framing {
  /** The element to scroll to. */
  anchor: Element;
  region: Box;
  /** The part of the region that must not be blank. */
  subject?: Box;
}

export interface Crop extends Drawing {
  isWhole: boolean;
}

/** Crops `region` from screenshots: its top left first, then on until all of it has been seen. */
export function drawFromScreen(
  { anchor, region, subject }: Framing,
  reason: string,
  host: Host,
): Promise<Crop> {
  return Undo.after(async (undo) => {
    const topWindow = topWindowOf(anchor);
    if (!topWindow) {
      throw new Failure(
        'UNREADABLE_CHART',
        `${reason}, and it is inside another site's frame. Open that frame in a tab of its own.`,
      );
    }
    const start = boxOf(anchor);
    const context = createContext(region, devicePixelRatio);
    keepScroll(anchor, undo);
    undo.style(anchor, { 'scroll-margin': marginsAround(start, region) });
    const seen: Box[] = [];
    for (const align of ['nearest', 'start', 'end'] as const) {
      anchor.scrollIntoView({ block: align, inline: align, behavior: 'instant' });
      const { x, y } = boxOf(anchor);
      const box = shift(region, x - start.x, y - start.y);
      hideOverlays(box, topWindow, host, undo);
      fadeCovers(anchor, box, undo);
      await nextFrame().then(nextFrame);
      const shot = await screenshot(host, reason);
      const visible = visiblePartOf(box, anchor);
      const [offset, ratio] = [frameOffsetOf(anchor), shot.width / topWindow.innerWidth];
      const source = shift(visible, offset.x, offset.y);
      const target = shift(visible, -box.x, -box.y);
      context.drawImage(
        shot,
        source.x * ratio,
        source.y * ratio,
        source.width * ratio,
        source.height * ratio,
        target.x,
        target.y,
        target.width,
        target.height,
      );
      seen.push(target);
      if (area(target) >= area(region) * 0.99) break;
    }
    if (subject && isBlankIn(context, region, subject)) throw nothingDrawn();
    const warnings = [`${reason}, so it was cropped from a screenshot.`];
    const [first, last] = [seen.at(-2), seen.at(-1) as Box];
    const covered = area(last) + (first ? area(first) - area(intersection(first, last)) : 0);
    const isWhole = covered >= area(region) * 0.99;
    if (!isWhole)
      warnings.push(
        'It is too large for the window, and part of it is missing. Zoom out and try again.',
      );
    return {
      ...drawingOf([{ box: region, bitmap: context.canvas, copied: true }], warnings),
      isWhole,
    };
  });
}

function isBlankIn({ canvas }: CanvasRenderingContext2D, region: Box, subject: Box): boolean {
  const middle = grow(subject, -Math.min(2, subject.height / 4));
  const probe = createContext(middle);
  probe.drawImage(canvas, region.x - middle.x, region.y - middle.y, region.width, region.height);
  return isUniform(probe);
}

function marginsAround(inner: Box, outer: Box): string {
  const [top, left] = [inner.y - outer.y, inner.x - outer.x];
  const sides = [top, outer.width - inner.width - left, outer.height - inner.height - top, left];
  return sides.map((side) => `${side}px`).join(' ');
}

async function screenshot(host: Host, reason: string): Promise<ImageBitmap> {
  const dataUrl = await host.screenshot().catch(() => {
    throw new Failure(
      'NO_SCREENSHOT',
      `${reason}, and no screenshot could be taken. Keep its tab in front, and start from Chartferry's button on that tab.`,
    );
  });
  return createImageBitmap(fromDataUrl(dataUrl));
}

function fadeCovers(anchor: Element, region: Box, undo: Undo): void {
  for (const cover of coversOf(anchor, region))
    if (!cover.contains(anchor) && !isControl(cover))
      undo.style(cover, { opacity: '0', transition: 'none' });
}
