import { searchFromEvents } from '../../search.ts';
import { withoutMarkup } from '../../text.ts';
import { IN_UTC, indicesOf, plotted, tidy, value } from '../columns.ts';
import type { Column, Reader } from '../reader.ts';

interface Dygraph {
  maindiv_: Element;
  /** What is drawn of each visible series. */
  layout_: { setNames: string[]; points: { idx: number; canvasy?: number }[][] };
  numRows(): number;
  getValue(row: number, column: number): unknown;
  getLabels(): string[] | null;
  getOption(name: string): unknown;
  getOptionForAxis(name: string, axis: 'x'): unknown;
  visibility(): boolean[];
  xAxisRange(): [number, number];
  rollPeriod(): number;
}

const ROLLED = 'is drawn as a rolling average, and gives the points behind it';

export const dygraphs: Reader<Dygraph> = {
  library: 'dygraphs',

  find(root) {
    const holder = root.closest(':has(> [class^=dygraph-], > * > [class^=dygraph-])');
    const canvases = [...(holder?.querySelectorAll('canvas') ?? [])];
    if (canvases.length === 0 || !root.matches('canvas, :has(canvas)')) return undefined;
    return searchFromEvents<Dygraph>(
      canvases,
      ({ maindiv_: own, layout_ }) =>
        layout_ && (own?.contains(root) || root.contains(own ?? null)),
    );
  },

  read(graph) {
    const [xName, ...names] = graph.getLabels() ?? [];
    const [min, max] = graph.xAxisRange();
    const xOf = (row: number): number => Number(graph.getValue(row, 0));
    const points = indicesOf({ length: graph.numRows() }).filter(
      (row) => xOf(row) >= min && xOf(row) <= max,
    );
    const isUtc = graph.getOptionForAxis('labelsUTC', 'x');
    const x: Column<number> = {
      name: withoutMarkup(graph.getOption('xlabel') ?? xName),
      kind: showsDates(graph) ? 'time' : 'number',
      offsetAt: isUtc ? IN_UTC : undefined,
      of: xOf,
    };
    const isRolled = graph.rollPeriod() > 1;
    return names.flatMap((name, index) => {
      if (!graph.visibility()[index]) return [];
      const drawn = graph.layout_.points[graph.layout_.setNames.indexOf(name)] ?? [];
      const heights = new Map(drawn.map(({ idx, canvasy }) => [idx, canvasy]));
      const isMeasured = !isRolled && !graph.getOption('stackedGraph');
      return plotted<number>({
        name: withoutMarkup(name),
        points,
        keys: [x],
        values: partsOf(graph, (row) => graph.getValue(row, index + 1)),
        measure: (row) => (isMeasured ? (heights.get(row) ?? undefined) : undefined),
        note: isRolled ? ROLLED : undefined,
      });
    });
  },
};

/** It turns dates into numbers as it reads them, and picks a ticker to match. */
function showsDates(graph: Dygraph): boolean {
  const format = graph.getOptionForAxis('valueFormatter', 'x');
  const sample =
    typeof format === 'function' && format.call(graph, 1e12, () => undefined, '', graph);
  return /2001|Sep/.test(String(sample));
}

function partsOf(graph: Dygraph, cellOf: (row: number) => unknown): Column<number>[] {
  const part = (place: number, name: string): Column<number> =>
    value((row) => Object(cellOf(row))[place], name);
  if (graph.getOption('customBars')) return [part(1, ''), part(0, 'low'), part(2, 'high')];
  if (graph.getOption('fractions')) {
    const percentOf = (row: number): number =>
      tidy((100 * Object(cellOf(row))[0]) / Object(cellOf(row))[1]);
    return [value(percentOf), part(0, 'numerator'), part(1, 'denominator')];
  }
  return graph.getOption('errorBars') ? [part(0, ''), part(1, 'deviation')] : [value(cellOf)];
}
