import { textOf } from '../../text.ts';
import { axisFor, LABEL, label, plotted, tidy, value } from '../columns.ts';
import type { Column, Reader, Reading } from '../reader.ts';
import { boundTo } from './d3/marks.ts';

interface Point {
  x: number | Date;
  index: number;
  value: unknown;
}

interface Target {
  id: string;
  values: Point[];
}

/** By how many values a point has: of a bubble, of a band, and of a candle. */
const PARTS: Record<number, string[]> = {
  2: ['y', 'z'],
  3: ['high', 'mid', 'low'],
  4: ['open', 'high', 'low', 'close'],
  5: ['open', 'high', 'low', 'close', 'volume'],
};

/** billboard.js grew out of C3, and has its markup under another prefix. */
const named = (name: string): string => `:is(.c3-${name}, .bb-${name})`;

export const c3: Reader<Element> = {
  library: 'C3',
  find(root) {
    const holder = root.closest('.c3, .bb');
    return holder?.querySelector(named('chart')) ? holder : undefined;
  },

  read(root) {
    const plot = root.querySelector(named('chart')) as Element;
    const names = new Map(
      [...root.querySelectorAll(named('legend-item'))].map((item) => [
        boundTo(item),
        item.querySelector('text')?.textContent,
      ]),
    );
    const nameOf = ({ id }: Target): string => textOf(names.get(id) ?? id);
    const shown = (selector: string): Element[] =>
      [...plot.querySelectorAll(selector)].filter((group) =>
        group.checkVisibility({ checkOpacity: true }),
      );
    const arcs = shown(named('chart-arc'));
    if (arcs.some((group) => (group as SVGGElement).getBBox().width > 0))
      return [
        readArcs(
          arcs.map((arc) => Object(boundTo(arc)).data),
          nameOf,
        ),
      ];

    const bound = shown(`${named('target')}, ${named('circles')}`).map(
      (group): Target => Object(boundTo(group)),
    );
    const targets = new Map(
      bound.filter(({ values }) => values).map((target) => [target.id, target]),
    );
    if (targets.size === 0 && plot.querySelector(named('shape'))) return undefined;
    const marks = new Map(
      [...plot.querySelectorAll(named('shape'))].map((mark) => [
        boundTo(mark),
        mark.getBoundingClientRect(),
      ]),
    );
    return [...targets.values()].map((target) => readTarget(root, target, nameOf(target), marks));
  },
};

export const billboard: Reader<Element> = { ...c3, library: 'billboard.js' };

function readArcs(targets: Target[], nameOf: (target: Target) => string): Reading {
  const sumOf = ({ values }: Target): number =>
    tidy(values.reduce((sum, point) => sum + Number(point.value), 0));
  return plotted({ name: '', points: targets, keys: [label('', nameOf)], values: [value(sumOf)] });
}

function readTarget(
  root: Element,
  { values: all }: Target,
  name: string,
  marks: Map<unknown, DOMRect>,
): Reading {
  const plot = root.querySelector(named('chart')) as Element;
  const view = root.querySelector(`${named('axis-x')} .domain`)?.getBoundingClientRect();
  const isInView = (point: Point): boolean => {
    const mark = marks.get(point);
    if (!mark || !view || view.width < view.height || mark.width === 0 || point.value === null)
      return true;
    return mark.right >= view.left && mark.left <= view.right;
  };
  const points = all.filter(isInView);
  return plotted<Point>({
    name,
    points,
    keys: [keyOf(root, points)],
    values: valuesOf(points, Boolean(plot.querySelector(named('circle')))),
    marks: points.some((point) => point.value !== null) ? 1 : 0,
  });
}

/** A point is a number, a list or an object, and one series may mix the three. */
function valuesOf(points: Point[], hasDots: boolean): Column<Point>[] {
  const sample = points.find((point) => typeof point.value === 'object' && point.value)?.value;
  const count = Object.keys(Object(sample)).length;
  const isRange = count === 2 && !hasDots;
  const parts = isRange ? ['from', 'to'] : PARTS[count];
  if (!parts) return [value((point) => point.value)];
  // A bar of one number starts at zero, and a bubble of one has no size of its own.
  const listOf = (own: number): unknown[] =>
    isRange ? [0, own] : parts.map((part) => (part === 'z' || part === 'volume' ? null : own));
  return parts.map((part, place) =>
    value(({ value: given }) => {
      const held = typeof given === 'number' ? listOf(given) : given;
      return Object(held)[Array.isArray(held) ? place : part];
    }, part),
  );
}

/** Categories are kept nowhere but in the ticks' texts, which stay when a tick is hidden. */
function keyOf(root: Element, points: Point[]): Column<Point> {
  const name = root.querySelector(named('axis-x-label'))?.textContent;
  const ticks = [...(root.querySelector(named('axis-x'))?.querySelectorAll('.tick') ?? [])];
  const categories: string[] = [];
  for (const tick of ticks) {
    const lines = [...tick.querySelectorAll('tspan')].map(({ textContent }) => textContent);
    categories[Number(boundTo(tick))] = lines.join(' ') || tick.textContent;
  }
  const spokes = root.querySelectorAll('.bb-chart-radars .bb-axis text');
  for (const [index, { textContent }] of spokes.entries()) categories[index] = textContent;
  const axis = axisFor(points.map(({ x }) => x));
  const isNamed =
    axis.kind === 'number' &&
    points.every(({ x, index }) => x === index) &&
    points.some(({ index }) => categories[index] && categories[index] !== String(index));
  return { ...(isNamed ? { ...LABEL, categories } : axis), name, of: ({ x }) => x };
}
