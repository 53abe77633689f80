// A chart as a slide program would hold it: numbers, and how each series is drawn.
import type { Cell, Kind } from '../table/table.ts';
import type { Look } from './series-look.ts';

export interface PlotSeries extends Look {
  name: string;
  values: (number | null)[];
  isOnSecondAxis: boolean;
  /** Set if its values are written on its marks. */
  labelFormat?: string;
}

export interface Plot {
  x: { name: string; kind: Kind; places: Cell[] };
  /** Its places are measured along the x axis, rather than spaced evenly. */
  isMeasured: boolean;
  bridgesGaps: boolean;
  series: PlotSeries[];
  /** What else its picture says, such as a subtitle or a credit. */
  remarks?: string[];
}
