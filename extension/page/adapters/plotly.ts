import { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { type Axis, collect, IN_UTC, partOf, type Reading, withoutMarkup } from '../series.ts';

interface PlotlyAxis {
  type: string;
  range: unknown[];
  title?: { text?: string };
  _categories?: unknown[];
  r2c(bound: unknown): number;
}

/** One point after Plotly's own binning, sorting and parsing. Its fields depend on the trace. */
interface Calculated extends Record<string, unknown> {
  trace: {
    type: string;
    name?: string;
    visible: unknown;
    orientation?: string;
    xaxis?: string;
    yaxis?: string;
    x?: unknown[];
    y?: unknown[];
  };
}

interface Plot extends HTMLElement {
  layout: Record<string, unknown> & { title?: string | { text?: string } };
  _fullLayout: Record<string, unknown> & { width: number; height: number };
  calcdata: Calculated[][];
}

/** A 3D plot. Its canvas can be read only in the frame in which it was painted. */
interface Scene {
  _scene?: { glplot?: { redraw(): void } };
}

type Relayout = (plot: Plot, changes: object) => Promise<unknown>;

const PARTS_OF_TYPE: Record<string, Record<string, string>> = {
  box: { min: 'min', q1: 'Q1', med: 'median', q3: 'Q3', max: 'max' },
  ohlc: { o: 'open', h: 'high', l: 'low', c: 'close' },
};

export const plotly: Adapter<Plot> = {
  library: 'Plotly',
  rootOf: (surface) => surface.closest('.js-plotly-plot'),
  instanceOf: (root) => ('_fullLayout' in root ? (root as Plot) : undefined),
  title: ({ layout: { title } }) => withoutMarkup(typeof title === 'string' ? title : title?.text),

  async redraw(plot, { size }, undo) {
    if (!size) return undefined;
    const relayout = await findRelayout(plot);
    if (!relayout) return 'unsupported';
    const onScreen = { width: plot._fullLayout.width, height: plot._fullLayout.height };
    const { autosize } = plot._fullLayout;
    undo.add(() => Object.assign(plot._fullLayout, { autosize }));
    for (const key of ['width', 'height', 'autosize']) undo.set(plot.layout, key, plot.layout[key]);
    // Assignment keeps a property's enumerability, and Plotly copies its layout key by key.
    for (const key of ['width', 'height', 'autosize']) delete plot.layout[key];
    undo.add(async () => relayout(plot, onScreen));
    await relayout(plot, { ...size });
    return undefined;
  },

  repaint({ _fullLayout: layout }) {
    for (const part of Object.values(layout)) (part as Scene | null)?._scene?.glplot?.redraw();
  },

  legendIsCut: (plot) =>
    Number(plot.querySelector('.legend .scrollbar')?.getAttribute('height')) > 0,

  data(plot) {
    const traces = plot.calcdata.filter(([first]) => first?.trace.visible === true);
    const axis = traces[0]?.[0] && indexAxis(plot, traces[0][0].trace);
    const title = withoutMarkup(axis?.title?.text).replace(/^Click to enter .*/, '');
    // Plotly has no time zones: it shows a date as written, and counts it as UTC.
    return collect(
      { name: title, kind: kindOf(axis), offsetAt: IN_UTC },
      traces.map((points) => readTrace(plot, points)),
    );
  },
};

/** Its builds set a global even when bundled, except in version 2. There a button leads to it. */
async function findRelayout(plot: Plot): Promise<Relayout | undefined> {
  let found: Relayout | undefined = Reflect.get(window, 'Plotly')?.relayout;
  const button = plot.querySelector('.modebar-btn[data-attr=dragmode]');
  if (found || !button) return found;
  const undo = new Undo();
  const { apply } = Function.prototype;
  undo.set(Function.prototype, 'apply', function (this: Relayout, receiver, args) {
    // The call itself is swallowed, so the button does nothing.
    if (args?.[0] === plot && args[1]?.dragmode) found = this;
    else return Reflect.apply(apply, this, [receiver, args]);
  });
  button.dispatchEvent(new MouseEvent('click'));
  await undo.run();
  return found;
}

function indexAxis(
  { _fullLayout: layout }: Plot,
  trace: Calculated['trace'],
): PlotlyAxis | undefined {
  const id = trace.orientation === 'h' ? trace.yaxis : trace.xaxis;
  return id ? (layout[`${id[0]}axis${id.slice(1)}`] as PlotlyAxis) : undefined;
}

function kindOf(axis: PlotlyAxis | undefined): Axis['kind'] {
  if (!axis || /category/.test(axis.type)) return 'label';
  return axis.type === 'date' ? 'time' : 'number';
}

function readTrace(plot: Plot, points: Calculated[]): Reading[] {
  const { trace, z } = points[0] as Calculated;
  const series = withoutMarkup(trace.name).replace(/^trace \d+$/, '');
  const axis = indexAxis(plot, trace);
  if (Array.isArray(z) && /^(heatmap|contour)$/.test(trace.type)) {
    return z.flatMap((row: unknown[], down) =>
      Array.from(row, (y, across) => ({
        series: String(trace.y?.[down] ?? down),
        x: trace.x?.[across] ?? across,
        y,
      })),
    );
  }
  if (!axis) {
    return points
      .filter(({ hidden }) => !hidden)
      .map((point) => ({ series, x: point.label ?? point.theta, y: point.v ?? point.r }));
  }
  const [min = 0, max = 0] = axis.range.map(axis.r2c).sort((a, b) => a - b);
  const [along, across] = trace.orientation === 'h' ? ['y', 'x'] : ['x', 'y'];
  return points.flatMap((point) => {
    const position = Number(point.p ?? point.pos ?? point[along as string]);
    if (!(position >= min && position <= max)) return [];
    const x = kindOf(axis) === 'label' ? withoutMarkup(axis._categories?.[position]) : position;
    const parts = Object.entries(PARTS_OF_TYPE[trace.type] ?? {});
    if (parts.length > 0)
      return parts.map(([key, part]) => ({ series: partOf(series, part), x, y: point[key] }));
    // `s` is a bar's or a stacked area's own size, where `y` is the top of the stack.
    return { series, x, y: 's' in point ? point.s : point[across as string] };
  });
}
