import { searchFromEvents } from '../../search.ts';
import { textOf } from '../../text.ts';
import { axisFor, groupBy, label, optional, plotted, ranked, unreadType } from '../columns.ts';
import type { Column, Reader, Reading } from '../reader.ts';

interface Channel {
  name: string;
  values: { field?: string; value: unknown[] }[];
}

interface Mark {
  key: string;
  type: string;
  /** After the transforms of its data, and before its own. */
  data: Record<string, unknown>[];
  transform?: { type: string }[];
}

/** What is drawn for one row, or for a line's rows. Its x runs from 0 to 1 within the view. */
interface Drawn {
  markKey: string;
  index: number;
  x?: number;
  seriesIndex?: number[];
  seriesX?: number[];
  title?: unknown;
}

interface Group<Datum> {
  __data__?: Datum;
  getElementsByClassName<Inner>(name: string): Group<Inner>[];
}

/** As it was first drawn. Only its elements follow the legend and the slider. */
type View = Group<{ markState?: Map<Mark, { channels: Channel[] }> }>;

/** The canvas of G, on which G2 draws. */
interface Canvas {
  getContextService(): { getDomElement(): unknown };
  document: { getElementsByClassName(name: 'view'): View[] };
}

interface Point {
  row: Record<string, unknown>;
  place: number;
  title: unknown;
}

const PLAIN = /^(interval|line|area|point|cell|rect)$/;
/** These move marks, and leave each row's own numbers as they were. */
const MOVING =
  /^(stackY|dodgeX|normalizeY|symmetryY|diffY|jitter.?|sort.*|stackEnter|flexX|filter|maybe.*)$/;

export const g2: Reader<Canvas> = {
  library: 'AntV G2',

  find: (root) =>
    root instanceof HTMLCanvasElement && root.style.touchAction === 'none'
      ? searchFromEvents<Canvas>(
          [root],
          (canvas) => canvas.document && canvas.getContextService?.().getDomElement() === root,
        )
      : undefined,

  read({ document: scene }) {
    const readings = scene.getElementsByClassName('view').flatMap(readView);
    return readings.length > 0 ? readings : undefined;
  },
};

function readView(view: View): Reading[] {
  const drawn = view
    .getElementsByClassName<Drawn>('element')
    .flatMap(({ __data__: own }) => own ?? []);
  const marks = [...(view.__data__?.markState ?? [])].map(([mark, { channels }]) => ({
    mark,
    fields: ['x', 'y', 'color', 'size'].map((channel) => {
      const field = channels.find(({ name }) => name === channel)?.values[0]?.field;
      return field && mark.data.some((row) => field in Object(row)) ? field : undefined;
    }),
  }));
  // Points on a line show the same rows again.
  return groupBy(marks, ({ mark, fields: [x, y] }) => JSON.stringify([x, y, mark.data])).flatMap(
    ([, [first]]) => (first ? readMark(first.mark, first.fields, pointsOf(first.mark, drawn)) : []),
  );
}

function pointsOf({ key, data }: Mark, drawn: Drawn[]): Point[] {
  return drawn
    .filter(({ markKey }) => markKey === key)
    .flatMap(({ index, x = 0, seriesIndex = [index], seriesX = [x], title }) =>
      seriesIndex.map((row, at) => ({ row: data[row] ?? {}, place: Number(seriesX[at]), title })),
    )
    .filter(({ place }) => place >= 0 && place <= 1 + Number.EPSILON);
}

function readMark(
  { type, transform = [] }: Mark,
  [x, y, colour, size]: (string | undefined)[],
  points: Point[],
): Reading | Reading[] {
  if (/^(axis|legend|slider|scrollbar|line[XY]|range|text|title)/.test(type)) return [];
  const reckons = transform.find((step) => !MOVING.test(step.type));
  if (!PLAIN.test(type) || !y || reckons) return unreadType('', reckons?.type ?? type);

  const columnOf = (field: string, name = field): Column<Point> => ({
    ...axisFor(points.map(({ row }) => row[field])),
    name,
    of: ({ row }) => row[field],
  });
  const isLabel = (field?: string): field is string =>
    field !== undefined && columnOf(field).kind === 'label';
  const key = x ?? colour;
  const order = points.toSorted((a, b) => a.place - b.place).map(({ row }) => row[key ?? '']);
  const keys = key
    ? [isLabel(key) ? ranked(key, [...new Set(order)], columnOf(key).of) : columnOf(key)]
    : [];
  if (type === 'point' && !isLabel(key))
    keys.push(optional(label('Name', ({ title }) => Object(title).value ?? title)));
  const [own, divider] =
    type === 'cell' && colour
      ? [colour, y]
      : [y, colour !== key && isLabel(colour) ? colour : undefined];
  const further = [colour, size].filter(
    (field): field is string => ![undefined, key, own, divider].includes(field),
  );
  const values = [columnOf(own, ''), ...further.map((field) => optional(columnOf(field)))];
  return groupBy(points, ({ row }) => (divider ? textOf(row[divider]) : own)).map(
    ([name, series]) => plotted({ name, points: series, keys, values }),
  );
}
