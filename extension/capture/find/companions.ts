import { area, type Box, intersection } from '../../../shared/geometry.ts';
import { boundsOf, type Chart } from '../chart.ts';
import { boxOf, isShown, lineage, namesOf } from '../dom.ts';
import { isTransient } from './transient.ts';

const MAX_LEGEND_GAP = 80;
const MAX_SWATCH_SIDE = 26;
const CARD_NAME = /\b(card|panel|widget|tile|paper|portlet)\b(?! (body|content|inner))/;

/** The wrappers that hold this chart and no other, nearest first. */
function ownWrappers(chart: Chart, others: Chart[]): Element[] {
  const shared = new Set(others.flatMap(({ root, hidden }) => (hidden ? [] : lineage(root))));
  return lineage(chart.root).filter(
    (element) => !shared.has(element) && !element.matches('body, html'),
  );
}

/** HTML outside the chart that the user reads as part of it: its legend, or a label laid over it. */
export function findCompanions(chart: Chart, others: Chart[]): HTMLElement[] {
  const bounds = boundsOf(chart);
  const wrappers = ownWrappers(chart, others).slice(0, 5);
  const holdsChart = (element: Element): boolean =>
    [chart, ...others].some(({ root }) => element.contains(root));
  const candidates = wrappers.flatMap((wrapper, level) => {
    const isLast = level === wrappers.length - 1;
    // Among other charts, only what touches this one's wrapper can be its own.
    const siblings = isLast
      ? [wrapper.previousElementSibling, wrapper.nextElementSibling]
      : [...(wrapper.parentElement?.children ?? [])];
    return siblings.filter(
      (sibling) =>
        sibling instanceof HTMLElement &&
        !holdsChart(sibling) &&
        !followsPointer(sibling) &&
        hasShownText(sibling),
    ) as HTMLElement[];
  });
  const isNearest = (legend: Element): boolean => {
    const gap = distance(boxOf(legend), bounds);
    const rivals = others
      .filter(({ root }) => root.isConnected)
      .map((other) => distance(boxOf(legend), boundsOf(other)));
    return gap <= MAX_LEGEND_GAP && rivals.every((rival) => rival >= gap);
  };
  return candidates.flatMap((block) =>
    liesOver(block, bounds) ? block : legendsIn(block).filter(isNearest),
  );
}

function hasShownText(element: Element): boolean {
  return (
    Boolean(element.textContent?.trim()) &&
    isShown(element) &&
    !isTransient(element) &&
    getComputedStyle(element).opacity !== '0'
  );
}

/** A tooltip with no telling name gives itself away by a position that a script has set. */
function followsPointer({ style }: HTMLElement): boolean {
  return /[1-9].*px/.test(style.left + style.transform) || Number(style.zIndex) >= 1000;
}

function distance(a: Box, b: Box): number {
  const { width, height } = intersection(a, b);
  return Math.max(0, -width, -height);
}

function liesOver(block: Element, bounds: Box): boolean {
  const box = boxOf(block);
  const isControl = block.matches('button, select, [class*=dropdown], :has(button, select)');
  return (
    !isControl &&
    getComputedStyle(block).position === 'absolute' &&
    area(box) > 0 &&
    area(intersection(box, bounds)) > area(box) * 0.8
  );
}

function legendsIn(block: HTMLElement): HTMLElement[] {
  const all = [block, ...block.querySelectorAll<HTMLElement>(':not(svg *)')].slice(0, 2000);
  const named = all.filter(
    (element) => /\blegends?\b/.test(namesOf(element)) && hasShownText(element),
  );
  const outermost = named.filter(
    (element) => !named.some((other) => other !== element && other.contains(element)),
  );
  if (outermost.length === 1) return outermost;
  const swatches = outermost.length > 0 ? outermost : all.filter(swatchColour);
  if (outermost.length === 0 && new Set(swatches.map(swatchColour)).size < 2) return [];
  const holder = lineage(swatches[0] ?? null).find((element) =>
    swatches.every((swatch) => element.contains(swatch)),
  );
  return holder instanceof HTMLElement && !holder.querySelector('h1, h2, h3, h4') ? [holder] : [];
}

/** The colour of a small dot or square that stands beside a label. */
function swatchColour(element: Element): string {
  const { width, height } = boxOf(element);
  const before = getComputedStyle(element, '::before');
  const isPainted = (colour: string): boolean => colour !== 'rgba(0, 0, 0, 0)';
  if (element.textContent?.trim() && !/^[●■▪•]$/.test(element.textContent.trim())) {
    const isMarker = before.content === '""' && Number.parseFloat(before.width) <= MAX_SWATCH_SIDE;
    return isMarker && isPainted(before.backgroundColor) ? before.backgroundColor : '';
  }
  const isSmall = Math.min(width, height) >= 2 && Math.max(width, height) <= MAX_SWATCH_SIDE;
  if (
    !isSmall ||
    !lineage(element)
      .slice(1, 3)
      .some((parent) => parent.textContent?.trim())
  )
    return '';
  const { backgroundColor, color } = getComputedStyle(element);
  if (isPainted(backgroundColor)) return backgroundColor;
  return element.textContent?.trim() || /\b(circle|square|dot|stop)\b/.test(namesOf(element))
    ? color
    : '';
}

/** The box around a chart that also holds its heading. */
export function findCard(chart: Chart, others: Chart[]): HTMLElement | undefined {
  const ownText = chart.root.textContent?.trim().length ?? 0;
  const withText = lineage(chart.root)
    .slice(1, 10)
    .filter(
      (element) =>
        !element.matches('body, html, main') && (element.textContent?.trim().length ?? 0) > ownText,
    );
  const own = ownWrappers(chart, others);
  const titled = withText.filter((element) =>
    element.textContent?.replace(/\s+/g, ' ').includes(chart.title),
  );
  const card =
    titled.find(looksLikeCard) ??
    withText.find(looksLikeCard) ??
    [...titled, ...withText].find((element) => own.includes(element));
  return card instanceof HTMLElement ? card : undefined;
}

function looksLikeCard(element: Element): boolean {
  const { boxShadow, borderLeftWidth, borderTopWidth, borderTopLeftRadius, backgroundColor } =
    getComputedStyle(element);
  const isFramed = boxShadow !== 'none' || (borderLeftWidth !== '0px' && borderTopWidth !== '0px');
  const isRaised = backgroundColor !== 'rgba(0, 0, 0, 0)' && borderTopLeftRadius !== '0px';
  return isFramed || isRaised || element.localName === 'figure' || CARD_NAME.test(namesOf(element));
}
