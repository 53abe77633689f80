import type { Row, SeriesProps, State } from '../libraries/recharts/state.ts';
import type { Looks } from '../reader.ts';
import { paintOf } from './look.ts';

const MARKED_PLACES = '[class*=recharts-reference-], .recharts-errorBars';

/** Colours are read from the drawing, since pages give them as variables. */
export function rechartsLook(
  layer: Element,
  given: SeriesProps,
  state: State,
  count: number,
): Looks<Row> | undefined {
  const {
    type = '',
    stackId,
    yAxisId = 0,
    xAxisId = 0,
    innerRadius,
    startAngle = 0,
    endAngle = 360,
  } = Object(given);
  const mark = (['bar', 'line', 'area', 'scatter', 'pie'] as const).find((kind) =>
    layer.matches(`.recharts-${kind}`),
  );
  if (!mark || layer.closest('svg')?.querySelector(MARKED_PLACES) || /step/.test(type))
    return undefined;
  const curve = layer.querySelector('.recharts-line-curve, .recharts-area-curve');
  const area = layer.querySelector('.recharts-area-area');
  const shapes = [
    ...layer.querySelectorAll(
      '.recharts-rectangle:not(.recharts-bar-background-rectangle), .recharts-sector, .recharts-symbols',
    ),
  ];
  const fills = shapes.map((shape) => paintOf(shape, 'fill'));
  // A mark of no size is not drawn, and then only a colour that all share can be told.
  const isTold = fills.length === count || new Set(fills).size === 1;
  const colourOf = (_: Row, index: number): unknown =>
    curve || area
      ? (paintOf(curve, 'stroke') ?? paintOf(area, 'fill'))
      : isTold && (fills[index] ?? fills[0]);
  if (mark === 'pie') {
    const isWhole = Math.abs(endAngle - startAngle) >= 360;
    return isWhole
      ? { mark: Number.parseFloat(innerRadius) > 0 ? 'doughnut' : 'pie', colourOf }
      : undefined;
  }

  const isGraded = area?.getAttribute('fill')?.startsWith('url(');
  const [alongId, acrossId] = state.isLying ? [yAxisId, xAxisId] : [xAxisId, yAxisId];
  const [along, across] = (state.isLying ? [state.y, state.x] : [state.x, state.y]).map(
    (axes, at) => Object(axes?.[at ? acrossId : alongId]),
  );
  if (along.reversed || across.reversed || !/^(none|sign|expand)$/.test(state.stackOffset))
    return undefined;
  return {
    mark,
    colourOf,
    fill: area
      ? `color-mix(in srgb, ${paintOf(area, 'fill')} ${100 * Number(getComputedStyle(area).fillOpacity) * (isGraded ? 0.5 : 1)}%, transparent)`
      : undefined,
    stack: stackId === undefined ? undefined : String(stackId),
    isShare: stackId !== undefined && state.stackOffset === 'expand',
    firstAt: state.isLying ? 'top' : undefined,
    isCurved: /monotone|natural|basis|bump/.test(type),
    isDashed: Boolean(Object(given).strokeDasharray),
    hasDots: layer.querySelector('.recharts-dot') !== null,
    axis: {
      id: String(acrossId),
      isRight: across.orientation === 'right',
      isLog: across.scale === 'log',
    },
    panel: String(alongId),
  };
}
