import { toColour } from '../../../shared/scene/colour.ts';
import { boxOf, isShown, isSurface, lineage, namesOf, type Surface } from '../dom/elements.ts';
import { isTransient, LEGEND_NAME } from './roles.ts';

const MAX_SWATCH = { width: 44, height: 26 };
const MAX_INSPECTED = 2000;

export function hasShownText(element: Element): boolean {
  return (
    Boolean(element.textContent?.trim()) &&
    isShown(element) &&
    !isTransient(element) &&
    getComputedStyle(element).opacity !== '0'
  );
}

/** The legend inside `block`, known by its name or by its swatches, whatever its markup. */
export function legendsIn(block: Element): (HTMLElement | Surface)[] {
  const all = [block, ...block.querySelectorAll(':not(svg *)')].slice(0, MAX_INSPECTED);
  const named = all.filter(
    (element) => LEGEND_NAME.test(namesOf(element)) && hasShownText(element),
  );
  const outermost = named.filter(
    (element) => !named.some((other) => other !== element && other.contains(element)),
  );
  const parts = outermost.length > 0 ? outermost : all.filter(swatchColour);
  if (outermost.length === 0 && new Set(parts.map(swatchColour)).size < 2) return [];
  const common = lineage(parts[0] ?? null).find((element) =>
    parts.every((part) => element.contains(part)),
  );
  // Rows cannot be painted without their table.
  const holder = common?.matches('thead, tbody, tr') ? common.closest('table') : common;
  if (!holder || !block.contains(holder)) return [];
  if (parts.length > 1 && holder.querySelector('h1, h2, h3, h4')) return [];
  return holder instanceof HTMLElement || isSurface(holder) ? [holder] : [];
}

/** The colour of a small dot, square or dash that stands beside a label. */
function swatchColour(element: Element): string {
  const painted = (...colours: string[]): string =>
    colours.find((colour) => colour !== 'none' && toColour(colour)[3] > 0) ?? '';
  const style = getComputedStyle(element);
  const text = element.textContent?.trim() ?? '';
  if (text && !/^[■-◿•⬤━—]$/.test(text)) {
    const before = getComputedStyle(element, '::before');
    if (before.content === '""' && Number.parseFloat(before.width) <= MAX_SWATCH.width)
      return painted(before.backgroundColor);
    if (/^"[■-◿•]\s*"$/.test(before.content)) return before.color;
    const hasStripe =
      Number.parseFloat(style.borderLeftWidth) >= 3 && style.borderRightWidth === '0px';
    return hasStripe && text.length < 40 ? style.borderLeftColor : '';
  }
  const { width, height } = boxOf(element);
  const isSmall =
    Math.min(width, height) >= 1 && width <= MAX_SWATCH.width && height <= MAX_SWATCH.height;
  const isLabelled = lineage(element)
    .slice(1, 4)
    .some((parent) => parent.textContent?.trim());
  if (!isSmall || !isLabelled || element.closest('button:not([aria-pressed]), .btn')) return '';
  const shape =
    element.matches('svg') &&
    element.childElementCount <= 2 &&
    element.querySelector('rect, circle, line');
  if (shape) return painted(getComputedStyle(shape).stroke, getComputedStyle(shape).fill);
  const isGlyph = text || /\b(circle|square|dot|stop|record|disc|bullet)\b/.test(namesOf(element));
  const border = style.borderTopWidth === '0px' ? 'none' : style.borderTopColor;
  return painted(style.backgroundColor, border, isGlyph ? style.color : 'none');
}
