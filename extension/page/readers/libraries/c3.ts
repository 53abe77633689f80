import { textOf } from '../../text.ts';
import { axisFor, LABEL, label, plotted, value } from '../columns.ts';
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
    const arcs = shown(named('chart-arc')).filter(
      (group) => (group as SVGGElement).getBBox().width > 0,
    );
    if (arcs.length > 0)
      return [
        readArcs(
          arcs.map((arc) => Object(boundTo(arc)).data),
          nameOf,
        ),
      ];

    const groups = shown(named('target'));
    const targets = new Map(
      groups
        .map((group) => Object(boundTo(group)))
        .filter(({ values }) => values)
        .map((target: Target) => [target.id, target]),
    );
    if (targets.size === 0 && groups.length > 0) return undefined;
    return [...targets.values()].map((target) => readTarget(root, target, nameOf(target)));
  },
};

function readArcs(targets: Target[], nameOf: (target: Target) => string): Reading {
  const sumOf = ({ values }: Target): number =>
    Number(values.reduce((sum, point) => sum + Number(point.value), 0).toPrecision(12));
  return plotted({ name: '', points: targets, keys: [label('', nameOf)], values: [value(sumOf)] });
}

function readTarget(root: Element, { values: all }: Target, name: string): Reading {
  const plot = root.querySelector(named('chart')) as Element;
  const marks = new Map(
    [...plot.querySelectorAll(named('shape'))].map((mark) => [
      boundTo(mark),
      mark.getBoundingClientRect(),
    ]),
  );
  const view = root.querySelector(`${named('axis-x')} .domain`)?.getBoundingClientRect();
  const isInView = (point: Point): boolean => {
    const mark = marks.get(point);
    if (!mark || !view || view.width < view.height || mark.width === 0 || point.value === null)
      return true;
    return mark.right >= view.left && mark.left <= view.right;
  };
  const points = all.filter(isInView);
  const part = (field: string | number, heading: string): Column<Point> =>
    value((point) => Object(point.value)[field], heading);
  const sample = points.find((point) => point.value !== null)?.value;
  const parts =
    typeof sample === 'object' && sample
      ? Object.keys(sample).map((field) =>
          part(field, /^\d/.test(field) ? `value ${Number(field) + 1}` : field),
        )
      : undefined;
  return plotted<Point>({
    name,
    points,
    keys: [keyOf(root, points)],
    values: parts ?? [value((point) => point.value)],
    marks: points.some((point) => point.value !== null) ? 1 : 0,
  });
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
  const axis = axisFor(points.map(({ x }) => x));
  const isNamed =
    axis.kind === 'number' &&
    points.every(({ x, index }) => x === index) &&
    points.some(({ index }) => categories[index] && categories[index] !== String(index));
  return { ...(isNamed ? { ...LABEL, categories } : axis), name, of: ({ x }) => x };
}
