import type { Mark } from '../../../../shared/plot/series-look.ts';
import { textOf } from '../../text.ts';
import { isLying, scalesOf, typeOf } from '../libraries/chart-js/points.ts';
import type { Chart, Point } from '../libraries/chart-js/types.ts';
import type { Looks } from '../reader.ts';
import { cssColour, hasEntries } from './look.ts';

/** Version 2 keeps what it has resolved in a model. */
const styleOf = (element: unknown) => Object(Object(element)._model ?? Object(element).options);

export function chartJsLook(chart: Chart, datasetIndex: number): Looks<Point> | undefined {
  const meta = chart.getDatasetMeta(datasetIndex);
  const dataset = Object(chart.data.datasets[datasetIndex]);
  const { options } = Object(Object(chart).config);
  const marksPlaces = hasEntries(
    (options?.plugins?.annotation ?? options?.annotation)?.annotations,
  );
  if (marksPlaces) return undefined;
  const ownColour = ({ index }: Point): unknown => {
    const { backgroundColor, borderColor } = styleOf(meta.data[index]);
    return cssColour(backgroundColor) ?? borderColor;
  };
  if (/^(pie|doughnut)$/.test(meta.type)) {
    const arcs = meta.data.map((arc) => Object(arc._model ?? arc));
    const isWhole = arcs.reduce((sum, arc) => sum + arc.circumference, 0) > 1.99 * Math.PI;
    const mark = arcs[0]?.innerRadius > 0 ? 'doughnut' : 'pie';
    return isWhole ? { mark, colourOf: ownColour } : undefined;
  }

  const [along, across] = scalesOf(chart, meta);
  const isReversed = [along, across].some((scale) => {
    const { reverse, ticks } = Object(scale?.options);
    return reverse || ticks?.reverse;
  });
  if (
    !across ||
    isReversed ||
    !/^(linear|logarithmic)$/.test(typeOf(across)) ||
    typeOf(along) === 'logarithmic'
  )
    return undefined;
  const line = styleOf(Object(meta).dataset);
  const isBar = /^(bar|horizontalBar)$/.test(meta.type);
  const hasLine =
    meta.type === 'line' ? dataset.showLine !== false : meta.type === 'scatter' && dataset.showLine;
  const isStacked = Boolean(Object(meta)._stacked ?? across.options.stacked);
  const fill = hasLine && (line.fill ?? dataset.fill);
  const fillsDown =
    fill === true || /^(origin|start)$/.test(fill) || (isStacked && /^(-1|stack)$/.test(fill));
  const isOdd =
    typeof line.spanGaps === 'number' ||
    line.stepped ||
    line.steppedLine ||
    dataset.segment ||
    (fill && !fillsDown);
  if (isOdd || !(isBar || /^(line|scatter)$/.test(meta.type))) return undefined;
  // Bars that are not grouped stand in front of each other.
  if (isBar && !isStacked && (along?.options.stacked || dataset.grouped === false))
    return undefined;

  const mark: Mark = isBar ? 'bar' : fill ? 'area' : hasLine ? 'line' : 'scatter';
  const { title, scaleLabel } = Object(across.options);
  const shownTitle = [title, scaleLabel].find((each) => each?.display);
  return {
    mark,
    colourOf: hasLine ? () => cssColour(line.borderColor) ?? line.backgroundColor : ownColour,
    fill: fill ? cssColour(line.backgroundColor) : undefined,
    stack: isStacked ? `${dataset.stack ?? meta.type}` : undefined,
    firstAt: isLying(meta) ? 'top' : undefined,
    isCurved: line.tension > 0 || line.cubicInterpolationMode === 'monotone',
    isDashed: line.borderDash?.length > 0,
    hasDots: styleOf(meta.data[0]).radius > 0,
    axis: {
      id: Object(across).id,
      title: textOf(shownTitle?.text ?? shownTitle?.labelString),
      min: across.min,
      isRight: Object(across).position === 'right',
      isLog: typeOf(across) === 'logarithmic',
    },
    panel: Object(along).id,
  };
}
