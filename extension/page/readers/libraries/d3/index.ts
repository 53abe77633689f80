import { groupBy } from '../../columns.ts';
import type { Plotted, Reader, Reading } from '../../reader.ts';
import { axesIn, type DrawnAxis, SLACK } from './axes.ts';
import { readLayout } from './layouts.ts';
import { type Legend, legendIn } from './legend.ts';
import { boundTo, fieldsOf, groupDatumOf, type Mark, marksIn, nameIn } from './marks.ts';
import { readShapes } from './shapes.ts';
import { pointsBehind, readTrace } from './traces.ts';

const UNEXPLAINED = 'is left out, since the page keeps no numbers with it that match its drawing';
/** Fewer shapes than this are a background, a rule or an annotation. */
const MIN_SHAPES = 2;
const MIN_UNBOUND_SHAPES = 4;

/** Nothing says which of a datum's fields is drawn, so each is tried against the axes. */
export const d3: Reader<Element> = {
  library: 'D3',

  find(root) {
    const svg = root.matches('svg') ? root : root.querySelector('svg');
    const hasData = [...(svg?.querySelectorAll('*') ?? [])].some(
      (element) => boundTo(element) !== undefined,
    );
    // What is painted on a canvas beside it would be left out unnoticed.
    return svg && hasData && !root.querySelector('canvas') ? svg : undefined;
  },

  read(svg) {
    const [axes, marks] = [axesIn(svg), marksIn(svg)];
    const isEmpty =
      axes.length > 0 &&
      !svg.querySelector(
        ':is(path[d], rect, circle, line, polygon, polyline):not(.domain, .tick *, defs *)',
      );
    if (isEmpty) return [];
    const legend = legendIn(svg);
    const found: Plotted[] = [];
    const unread: Reading[] = [];
    const traces = new Set(marks.filter(pointsBehind));
    for (const trace of traces) {
      const name = nameIn(trace.datum) ?? nameIn(groupDatumOf(trace.element));
      const reading = readTrace(trace, name ?? legend.get(trace.colour), axes);
      if (reading) found.push(reading);
      else if (isSeriesLine(trace)) unread.push({ name: name ?? '', unread: UNEXPLAINED });
    }
    const shapes = marks.filter((mark) => !traces.has(mark));
    for (const [, same] of groupBy(shapes, kindOf)) {
      if (same.every((mark) => isStem(mark, shapes))) continue;
      const readings = isBound(same) && (readLayout(same) ?? readKind(same, axes, legend));
      if (readings) found.push(...readings);
      else if (mayBeSeries(same))
        unread.push({ name: legend.get(same[0]?.colour ?? '') ?? '', unread: UNEXPLAINED });
    }
    return found.length + unread.length > 0 ? [...withoutRepeats(found), ...unread] : undefined;
  },
};

/** A child takes over its parent's datum, so shapes that share one have none of their own. */
function isBound(same: Mark[]): boolean {
  return (
    same[0]?.datum !== undefined &&
    (same.length === 1 || new Set(same.map(({ datum }) => datum)).size > 1)
  );
}

/** Shapes of one kind may yet be several panels, or show a field each. */
function readKind(same: Mark[], axes: DrawnAxis[], legend: Legend): Plotted[] | undefined {
  const read = (part: Mark[]): Plotted[] | undefined =>
    part.length >= MIN_SHAPES ? readShapes(part, axes, legend) : undefined;
  const inParts = (partOf: (mark: Mark) => unknown): Plotted[] | undefined => {
    const parts = groupBy(same, partOf).map(([, part]) => part);
    const readings =
      parts.length > 1 ? parts.map((part) => read(part) ?? (isTrack(part) ? [] : undefined)) : [];
    return readings.some((part) => part?.length) && !readings.includes(undefined)
      ? (readings.flat() as Plotted[])
      : undefined;
  };
  return (
    read(same) ?? inParts(({ element }) => element.parentElement) ?? inParts(({ colour }) => colour)
  );
}

function sizesOf(marks: Mark[]): number {
  return new Set(marks.map(({ box }) => `${Math.round(box.width)}x${Math.round(box.height)}`)).size;
}

/** The pale bars of full length that real ones run along. */
function isTrack(part: Mark[]): boolean {
  const [{ box, element }] = part as [Mark];
  return (
    part.length >= MIN_SHAPES &&
    element.matches('rect') &&
    box.width !== box.height &&
    sizesOf(part) === 1
  );
}

/** A line that ends in its datum's dot, as in a lollipop or a dumbbell. */
function isStem({ element, datum, box }: Mark, shapes: Mark[]): boolean {
  const endsIn = ({ box: dot }: Mark): boolean =>
    [
      [box.left, box.top],
      [box.right, box.bottom],
    ].some(
      ([x = 0, y = 0]) =>
        Math.hypot(x - dot.x - dot.width / 2, y - dot.y - dot.height / 2) <= SLACK,
    );
  return (
    element.matches('line') &&
    shapes.some((dot) => dot.datum === datum && dot.element.matches('circle') && endsIn(dot))
  );
}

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
function mayBeSeries(same: Mark[]): boolean {
  const hasNumbers = same.some(({ datum }) =>
    Object.values(fieldsOf(datum)).some((held) => typeof held !== 'string'),
  );
  if (same.every(({ element }) => element.matches('line')))
    return isBound(same) && sizesOf(same) > 2;
  if (same.some((mark) => isSeriesLine(mark) && mark.box.width > 40)) return true;
  return isBound(same)
    ? same.length >= MIN_SHAPES && (sizesOf(same) > 1 || hasNumbers)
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
