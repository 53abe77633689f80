import { groupBy } from '../../columns.ts';
import type { Plotted, Reader, Reading } from '../../reader.ts';
import { axesIn } from './axes.ts';
import { readLayout } from './layouts.ts';
import { boundTo, fieldsOf, type Mark, marksIn, nameIn } from './marks.ts';
import { readShapes } from './shapes.ts';
import { pointsBehind, readTrace } from './traces.ts';

const UNEXPLAINED = 'is drawn in a way that the data bound to it does not explain';
/** Fewer shapes than this are a background, a rule or an annotation. */
const MIN_SHAPES = 2;
const MIN_UNBOUND_SHAPES = 4;

/** Nothing says which of a datum's fields is drawn, so each is tried against the axes. */
export const d3: Reader<Element> = {
  library: 'D3',

  find(root) {
    const svg = root.matches('svg') ? root : root.querySelector('svg');
    const isBound = [...(svg?.querySelectorAll('*') ?? [])].some(
      (element) => boundTo(element) !== undefined,
    );
    return svg && isBound ? svg : undefined;
  },

  read(svg) {
    const [axes, marks] = [axesIn(svg), marksIn(svg)];
    const isEmpty =
      axes.length > 0 &&
      !svg.querySelector(':is(path[d], rect, circle):not(.domain, .tick *, defs *)');
    if (isEmpty) return [];
    const found: Plotted[] = [];
    const unread: string[] = [];
    const traces = new Set(marks.filter(pointsBehind));
    for (const trace of traces) {
      const reading = readTrace(trace, axes);
      if (reading) found.push(reading);
      else if (isSeriesLine(trace)) unread.push(nameIn(trace.datum) ?? '');
    }
    const kinds = groupBy(
      marks.filter((mark) => !traces.has(mark)),
      kindOf,
    );
    for (const [, same] of kinds) {
      const isBound =
        new Set(same.map(({ datum }) => datum)).size > 1 ||
        (same.length === 1 && same[0]?.datum !== undefined);
      const readings = isBound
        ? (readLayout(same) ?? (same.length >= MIN_SHAPES ? readShapes(same, axes) : undefined))
        : undefined;
      if (readings) found.push(...readings);
      else if (mayBeSeries(same, isBound)) unread.push('');
    }
    if (found.length + unread.length === 0) return undefined;
    return [
      ...withoutRepeats(found),
      ...unread.map((name): Reading => ({ name, unread: UNEXPLAINED })),
    ];
  },
};

function kindOf({ element, datum }: Mark): string {
  const shape = Array.isArray(datum) ? 'list' : typeof datum;
  const isLaidOut = ['startAngle', 'depth', 'source', 'sourceLinks'].filter(
    (field) => field in Object(datum),
  );
  return [element.localName, element.classList[0]?.replace(/\d+/g, ''), shape, isLaidOut].join();
}

function isSeriesLine({ element }: Mark): boolean {
  return (
    ((element.getAttribute('d') ?? element.getAttribute('points'))?.match(/[\d.]+/g)?.length ??
      0) >= 6
  );
}

/** A legend's swatches are all of one size, and stand for names. */
function mayBeSeries(same: Mark[], isBound: boolean): boolean {
  const sizes = new Set(
    same.map(({ box }) => `${Math.round(box.width)}x${Math.round(box.height)}`),
  );
  const hasNumbers = same.some(({ datum }) =>
    Object.values(fieldsOf(datum)).some((held) => typeof held !== 'string'),
  );
  if (same.every(({ element }) => element.matches('line'))) return isBound && sizes.size > 2;
  if (same.some((mark) => isSeriesLine(mark) && mark.box.width > 40)) return true;
  return isBound
    ? same.length >= MIN_SHAPES && (sizes.size > 1 || hasNumbers)
    : same.length >= MIN_UNBOUND_SHAPES;
}

/** An area under a line, and dots on it, show the same numbers again. */
function withoutRepeats(readings: Plotted[]): Plotted[] {
  const seen = new Map<string, Set<string>>();
  return readings.filter(({ name, points, keys: [key], values: [first] }) => {
    const rows = points.map((point, at) =>
      JSON.stringify([key?.of(point, at), first?.of(point, at)]),
    );
    const isRepeat = rows.every((row) =>
      name ? seen.get(row)?.has(name) || seen.get(row)?.has('') : seen.has(row),
    );
    for (const row of rows) seen.set(row, (seen.get(row) ?? new Set()).add(name));
    return !isRepeat;
  });
}
