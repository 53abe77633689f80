import { fromDataUrl } from '../../../shared/data-url.ts';
import { Failure } from '../../../shared/errors.ts';
import { area, type Box, grow, intersection, shift } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { nextFrame } from '../../../shared/waiting.ts';
import { boxOf, isShown, keepScroll, lineage, outerLineage } from '../dom.ts';
import { isControl, isTransient } from '../find/roles.ts';
import type { Host } from '../host.ts';
import { frameOffsetOf } from '../placement.ts';
import { createContext, isUniform } from './canvas.ts';
import { type Drawing, drawingOf } from './drawing.ts';

export interface Framing {
  /** The element to scroll to. */
  anchor: Element;
  region: Box;
  /** The part of the region that must not be blank. */
  subject: Box;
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
      clearTheView(anchor, box, topWindow, undo);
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
    const middle = grow(subject, -Math.min(2, subject.height / 4));
    const probe = createContext(middle);
    probe.drawImage(
      context.canvas,
      region.x - middle.x,
      region.y - middle.y,
      region.width,
      region.height,
    );
    if (isUniform(probe))
      throw new Failure('BLANK_CHART', 'Nothing is drawn on it. Let it load and try again.');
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

function marginsAround(inner: Box, outer: Box): string {
  const [top, left] = [inner.y - outer.y, inner.x - outer.x];
  const sides = [top, outer.width - inner.width - left, outer.height - inner.height - top, left];
  return sides.map((side) => `${side}px`).join(' ');
}

async function screenshot(host: Host, reason: string): Promise<ImageBitmap> {
  const dataUrl = await host.screenshot().catch(() => {
    throw new Failure(
      'UNREADABLE_CHART',
      `${reason}, and no screenshot could be taken. Keep its tab in front, and start from Chartferry's button on that tab.`,
    );
  });
  return createImageBitmap(fromDataUrl(dataUrl));
}

/** Undefined inside another site's frame, which cannot tell where on the screen it is. */
export function topWindowOf(element: Element): Window | undefined {
  const outermost = outerLineage(element).at(-1)?.ownerDocument.defaultView;
  return outermost && outermost === window.top ? outermost : undefined;
}

/** The part of `region` that no window, frame or scrolling pane around `anchor` cuts off. */
export function visiblePartOf(region: Box, anchor: Element): Box {
  const own = frameOffsetOf(anchor);
  return outerLineage(anchor)
    .slice(1)
    .reduce(
      (rest, level) => {
        const opening = openingOf(level);
        const { x, y } = frameOffsetOf(level);
        return opening ? intersection(rest, shift(opening, x - own.x, y - own.y)) : rest;
      },
      intersection(region, openingOf(document.documentElement) as Box),
    );
}

/** The same for the panes alone, wherever the window has been scrolled to. */
export function partInPanes(region: Box, anchor: Element): Box {
  return lineage(anchor)
    .slice(1, -1)
    .reduce((rest, level) => intersection(rest, openingOf(level) ?? rest), region);
}

function openingOf(element: Element): Box | undefined {
  const { documentElement, body, defaultView } = element.ownerDocument;
  if (element === documentElement) {
    const { width = innerWidth, height = innerHeight } = defaultView?.visualViewport ?? {};
    return { x: 0, y: 0, width, height };
  }
  if (element === body || getComputedStyle(element).overflow === 'visible') return undefined;
  const box = boxOf(element);
  const { offsetWidth = 0, offsetHeight = 0, clientWidth, clientHeight } = element as HTMLElement;
  const [barWidth, barHeight] = [offsetWidth - clientWidth, offsetHeight - clientHeight].map(
    (bar) => Math.max(0, bar),
  ) as [number, number];
  return { ...box, width: box.width - barWidth, height: box.height - barHeight };
}

/** Tooltips, controls, sticky headers and dialogs over `region`: on screen, and no part of it. */
export function coversOf(anchor: Element, region: Box): Element[] {
  const own = lineage(anchor);
  const isFloating = (element: Element): boolean =>
    !anchor.contains(element) &&
    lineage(element).some((level) => {
      const { position, zIndex } = getComputedStyle(level);
      return /fixed|sticky/.test(position) && !(Number(zIndex) < 0) && !own.includes(level);
    });
  const page = anchor.ownerDocument;
  const modal = [...page.querySelectorAll(':modal')].some((dialog) => !own.includes(dialog));
  // A modal dialog dims the whole page.
  if (modal) return [page.documentElement];
  const candidates = [
    ...page.querySelectorAll(':root :not(svg *, chartferry-overlay, chartferry-sheet)'),
    ...anchor.querySelectorAll('svg > *, svg > g > g'),
    ...(anchor.matches('svg') ? anchor.querySelectorAll('*') : []),
  ];
  return candidates.filter(
    (element) =>
      area(intersection(boxOf(element), region)) > 0 &&
      !own.includes(element) &&
      (isTransient(element) || isControl(element) || isFloating(element)) &&
      isShown(element),
  );
}

function clearTheView(anchor: Element, region: Box, topWindow: Window, undo: Undo): void {
  const overlays = [document, topWindow.document].flatMap((page) => [
    ...page.querySelectorAll('chartferry-overlay'),
  ]);
  for (const overlay of overlays) undo.attribute(overlay, 'hidden', '');
  for (const cover of coversOf(anchor, region))
    if (!cover.contains(anchor) && !isControl(cover))
      undo.style(cover, { opacity: '0', transition: 'none' });
}
