import type { Size } from '../../../shared/geometry.ts';
import { boxOf, lineage, namesOf, type Surface } from '../dom/elements.ts';
import { LEGEND_NAME } from './roles.ts';

const DECORATION =
  /\b(icons?|logo|logotype|wordmark|brand|avatar|illustration|spinner|loader|emoji|divider|confetti|particles|qr|qrcode|barcode|signature|captcha)\b/;
const CHART = /\b(\w*charts?|graph|plot|spark\w*|gauge|donut|doughnut|pie|heatmap|nvd3|c3)\b/;
const MARKS = 'path, polyline, polygon, rect, circle, ellipse, line, use';

/** Tells charts from icons, logos and artwork, where no known library claims the surface. */
export function looksLikeChart(surface: Surface): boolean {
  const size = boxOf(surface);
  if (!isSparklineSized(size) && !isChartSized(size)) return false;
  if (isDecoration(surface) || isLegend(surface)) return false;
  if (surface instanceof HTMLCanvasElement) return !isBackdrop(surface);

  const marks = [...surface.querySelectorAll<SVGGraphicsElement>(MARKS)].filter(
    (mark) => !mark.closest('defs, clipPath, mask, symbol, pattern, marker'),
  );
  if (marks.length === 0) return false;
  if (hasBars(marks) || marks.some((mark) => isSeriesLine(mark, size))) return true;
  if (!isChartSized(size)) return false;
  return (
    surface.querySelectorAll('text').length >= 3 ||
    marks.filter((mark) => mark.localName === 'circle').length >= 10 ||
    marks.filter(isSlice).length >= 2 ||
    isMap(surface, marks) ||
    CHART.test(nearbyNames(surface, 3))
  );
}

function isSparklineSized({ width, height }: Size): boolean {
  return width >= 40 && height >= 10 && width >= height * 1.5;
}

function isChartSized({ width, height }: Size): boolean {
  return width >= 56 && height >= 50;
}

function nearbyNames(surface: Surface, levels: number): string {
  const label = surface.getAttribute('aria-label') ?? '';
  return `${lineage(surface).slice(0, levels).map(namesOf).join(' ')} ${label.toLowerCase()}`;
}

function isDecoration(surface: Surface): boolean {
  // Axis labels outweigh a name: "Brand awareness" is a chart.
  if (surface.querySelectorAll('text').length >= 4) return false;
  const names = nearbyNames(surface, 2);
  const isIcon = /\bicons?\b/.test(namesOf(surface));
  return isIcon || (DECORATION.test(names) && !CHART.test(names));
}

/** A colour scale in an SVG of its own comes along with the chart that it explains. */
function isLegend(surface: Surface): boolean {
  return (
    LEGEND_NAME.test(namesOf(surface)) &&
    Math.min(boxOf(surface).width, boxOf(surface).height) <= 80
  );
}

/** Many regions, each with a name of its own or all under the name of a map. */
function isMap(surface: Surface, marks: SVGGraphicsElement[]): boolean {
  const regions = marks.filter((mark) => mark.matches('path, polygon'));
  const isKeyed = (region: Element): boolean =>
    region.matches('[data-code], [data-name], [data-id], [name], :has(> title)');
  const isNamed = /\b(\w*maps?|choropleth|geo\w*)\b/.test(nearbyNames(surface, 3));
  const borders = regions.filter(
    (region) => (region.getAttribute('d')?.match(/L/g)?.length ?? 0) > 20,
  );
  return regions.length >= 8 && (isNamed || regions.every(isKeyed) || borders.length >= 15);
}

function isBackdrop(canvas: HTMLCanvasElement): boolean {
  const { width, height } = boxOf(canvas);
  const fillsWindow = width >= innerWidth - 20 && height >= innerHeight - 20;
  return fillsWindow && getComputedStyle(canvas).position === 'fixed';
}

/** Four or more rectangles of one thickness, at least two of them of different length. */
function hasBars(marks: SVGGraphicsElement[]): boolean {
  const bars = marks.filter((mark) => mark.localName === 'rect').slice(0, 500);
  const boxes = bars.map(boxOf);
  const alike = (thickness: keyof Size, length: keyof Size): boolean => {
    const groups = new Map<number, number[]>();
    for (const box of boxes) {
      const key = Math.round(box[thickness]);
      groups.set(key, [...(groups.get(key) ?? []), Math.round(box[length])]);
    }
    return [...groups.values()].some((group) => group.length >= 4 && new Set(group).size >= 2);
  };
  return alike('width', 'height') || alike('height', 'width');
}

/** A stroke across most of the picture that never turns back, as a series over time does. */
function isSeriesLine(mark: SVGGraphicsElement, { width }: Size): boolean {
  if (!(mark instanceof SVGPathElement || mark instanceof SVGPolylineElement)) return false;
  if (boxOf(mark).width < width * 0.6 || getComputedStyle(mark).stroke === 'none') return false;
  const numbers = (mark.getAttribute('d') ?? mark.getAttribute('points'))?.match(/[\d.]+/g) ?? [];
  if (numbers.length < 6) return false;
  // Only the first 40% is walked: an area's outline returns along the baseline after that.
  const step = mark.getTotalLength() / 30;
  const xs = Array.from({ length: 12 }, (_, index) => mark.getPointAtLength(step * index).x);
  return xs.every((x, index) => x >= (xs[index - 1] ?? x) - 0.01);
}

/** A pie's wedge or a ring's segment. */
function isSlice(mark: SVGGraphicsElement): boolean {
  if (mark.localName === 'circle') return getComputedStyle(mark).strokeDasharray !== 'none';
  const commands = mark.getAttribute('d')?.replace(/[^a-df-z]/gi, '') ?? '';
  return /^ML?A{1,2}(LA{0,2})?L?Z?$/i.test(commands);
}
