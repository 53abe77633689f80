import { searchFromEvents } from '../../search.ts';
import { textOf } from '../../text.ts';
import { axisFor, groupBy, optional, plotted, ranked, unreadType } from '../columns.ts';
import type { Column, Reader, Reading } from '../reader.ts';

interface Channel {
  name: string;
  values: { field?: string; value: unknown[] }[];
}

interface Mark {
  type: string;
  /** After its transforms. */
  data: Record<string, unknown>[];
  transform?: { type: string }[];
}

interface MarkState {
  index: number[];
  channels: Channel[];
}

/** The canvas of G, on which G2 draws. Each view's group holds the state of its marks. */
interface Canvas {
  getContextService(): { getDomElement(): unknown };
  document: {
    getElementsByClassName(name: string): { __data__?: { markState?: Map<Mark, MarkState> } }[];
  };
}

const PLAIN = /^(interval|line|area|point|cell|rect)$/;
/** These move marks, and leave each row's own numbers as they were. */
const MOVING =
  /^(stackY|dodgeX|normalizeY|symmetryY|diffY|jitter.?|sort.*|stackEnter|flexX|maybe.*)$/;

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
    const marks = scene
      .getElementsByClassName('view')
      .flatMap(({ __data__: view }) => [...(view?.markState ?? [])]);
    if (marks.length === 0) return undefined;
    const readings = marks.map(([mark, state]) => ({
      mark,
      state,
      id: state.channels
        .map(({ values }) => values[0]?.field)
        .slice(0, 2)
        .join(),
    }));
    // Points on a line show the same rows again.
    return readings
      .filter(
        ({ mark, id }, index) =>
          !readings
            .slice(0, index)
            .some(
              (earlier) =>
                earlier.id === id &&
                earlier.mark.data.length === mark.data.length &&
                JSON.stringify(earlier.mark.data) === JSON.stringify(mark.data),
            ),
      )
      .flatMap(({ mark, state }) => readMark(mark, state));
  },
};

function readMark(
  { type, data, transform = [] }: Mark,
  { index, channels }: MarkState,
): Reading | Reading[] {
  if (/^(axis|legend|line[XY]|range|text|title)/.test(type)) return [];
  const fieldOn = (name: string): string | undefined => {
    const field = channels.find((channel) => channel.name === name)?.values[0]?.field;
    return field && data.some((row) => field in Object(row)) ? field : undefined;
  };
  const [x, y, colour, size] = ['x', 'y', 'color', 'size'].map(fieldOn);
  const reckons = transform.find((step) => !MOVING.test(step.type));
  if (!PLAIN.test(type) || !y || reckons) return unreadType('', reckons?.type ?? type);
  const columnOf = (field: string, name = field): Column<number> => {
    const of = (row: number): unknown => data[row]?.[field];
    const axis = axisFor(index.map(of));
    return axis.kind === 'label'
      ? ranked(name, [...new Set(index.map(of))], of)
      : { ...axis, name, of };
  };
  const key = x ?? colour;
  const divider =
    colour && colour !== key && columnOf(colour).kind === 'label' ? colour : undefined;
  const further = [colour, size].filter(
    (field): field is string => ![undefined, key, y, divider].includes(field),
  );
  return groupBy(index, (row) => (divider ? textOf(data[row]?.[divider]) : y)).map(
    ([name, points]) =>
      plotted({
        name,
        points,
        keys: key ? [columnOf(key)] : [],
        values: [columnOf(y, ''), ...further.map((field) => optional(columnOf(field)))],
      }),
  );
}
