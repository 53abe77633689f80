import type { Mark } from '../../../../shared/plot/series-look.ts';
import { withoutMarkup } from '../../text.ts';
import {
  type Calculated,
  entryOf,
  type Plot,
  type PlotlyAxis,
  type Trace,
} from '../libraries/plotly/types.ts';
import type { Looks } from '../reader.ts';
import { hasEntries } from './look.ts';

export function plotlyPieLook({ type, hole }: Trace): Looks<Calculated> | undefined {
  const mark = Number(hole) > 0 ? 'doughnut' : 'pie';
  return type === 'pie' ? { mark, colourOf: ({ color }) => color } : undefined;
}

export function plotlyLook(
  { _fullLayout: layout }: Plot,
  trace: Trace,
  along: PlotlyAxis,
  across: PlotlyAxis,
): Looks<Calculated> | undefined {
  const {
    type,
    mode = '',
    fill = 'none',
    line,
    marker,
    stackgroup,
    groupnorm,
    orientation,
  } = Object(trace);
  const isBar = type === 'bar';
  const isReversed = ({ range: [from, to], r2c }: PlotlyAxis): boolean => r2c(from) > r2c(to);
  const isOdd =
    hasEntries(layout.shapes) ||
    layout.annotations?.some(({ xref }) => xref !== 'paper') ||
    isReversed(across) ||
    (isReversed(along) && orientation !== 'h') ||
    along.type === 'log' ||
    !/^(linear|log)$/.test(across.type) ||
    (isBar ? layout.barmode === 'overlay' : /[hv]/.test(line?.shape ?? '')) ||
    !(/^(none|tozeroy)$/.test(fill) || stackgroup);
  if (isOdd || !(isBar || /^scatter(gl)?$/.test(type))) return undefined;

  const hasLine = mode.includes('lines');
  const mark: Mark = isBar ? 'bar' : fill !== 'none' ? 'area' : hasLine ? 'line' : 'scatter';
  return {
    mark,
    colourOf: ({ i }) =>
      hasLine ? line.color : (entryOf(marker?.color, i) ?? marker?.color ?? trace.fillcolor),
    fill: Object(trace).fillcolor,
    stack: isBar && /stack|relative/.test(String(layout.barmode)) ? 'bars' : stackgroup,
    isShare: Boolean(groupnorm),
    firstAt: orientation === 'h' ? (isReversed(along) ? 'top' : 'bottom') : undefined,
    isCurved: line?.shape === 'spline',
    isDashed: (line?.dash ?? 'solid') !== 'solid',
    hasDots: mode.includes('markers'),
    axis: {
      id: Object(across)._id,
      title: withoutMarkup(across.title?.text).replace(/^Click to enter .*/, ''),
      isRight: Object(across).side === 'right',
      isLog: across.type === 'log',
    },
    panel: `${Object(along)._id} ${across.domain}`,
  };
}
