import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';

const GRID_COLOUR = 'rgba(0,0,0,0.1)';
const ZERO_LINE_COLOUR = 'rgba(0,0,0,0.25)';

/** The line at zero, or at the first label, has options of its own. */
export function linesOf(gridLines: Config, { type }: Config): { grid: Config; border: Config } {
  const {
    color = GRID_COLOUR,
    lineWidth = 1,
    borderDash = [],
    borderDashOffset = 0,
    zeroLineColor = ZERO_LINE_COLOUR,
    zeroLineWidth = 1,
    zeroLineBorderDash = [],
    zeroLineBorderDashOffset = 0,
    drawBorder = true,
    tickMarkLength = 10,
    offsetGridLines,
    ...grid
  } = gridLines;
  function atZero(special: unknown, usual: unknown): unknown {
    if (type === 'radialLinear' || String(special) === String(usual)) return usual;
    const byLine = Array.isArray(usual) && usual !== borderDash ? usual : [usual];
    const isZero = ({ tick, index }: Config): boolean =>
      type === 'category' || type === 'time' ? index === 0 : tick?.value === 0;
    const pick = (line: Config): unknown =>
      isZero(line) ? special : byLine[line.index % byLine.length];
    // An interactive page gets the config as JSON.
    return Object.assign(pick, { toJSON: () => usual });
  }
  return {
    grid: defined({
      ...grid,
      color: atZero(zeroLineColor, color),
      lineWidth: atZero(zeroLineWidth, lineWidth),
      tickLength: tickMarkLength,
      offset: offsetGridLines,
    }),
    border: {
      display: drawBorder && grid.display !== false,
      color: [color].flat()[0],
      width: [lineWidth].flat()[0],
      dash: atZero(zeroLineBorderDash, borderDash),
      dashOffset: atZero(zeroLineBorderDashOffset, borderDashOffset),
    },
  };
}
