import { amCharts4 } from './libraries/amcharts-4.ts';
import { amCharts5 } from './libraries/amcharts-5.ts';
import { apexCharts } from './libraries/apexcharts.ts';
import { bokeh } from './libraries/bokeh.ts';
import { billboard, c3 } from './libraries/c3.ts';
import { chartJs } from './libraries/chart-js/index.ts';
import { d3 } from './libraries/d3/index.ts';
import { dygraphs } from './libraries/dygraphs.ts';
import { eCharts } from './libraries/echarts/index.ts';
import { flot } from './libraries/flot.ts';
import { g2 } from './libraries/g2.ts';
import { highcharts } from './libraries/highcharts/index.ts';
import { lightweightCharts } from './libraries/lightweight-charts.ts';
import { muiCharts } from './libraries/mui.ts';
import { nivo } from './libraries/nivo.ts';
import { plotly } from './libraries/plotly/index.ts';
import { recharts } from './libraries/recharts/index.ts';
import { uPlot } from './libraries/uplot.ts';
import { vega } from './libraries/vega/index.ts';
import type { Reader } from './reader.ts';

/** Those that find their own instance are asked in this order. */
export const READERS: readonly Reader[] = [
  chartJs,
  eCharts,
  apexCharts,
  highcharts,
  plotly,
  vega,
  uPlot,
  recharts,
  amCharts4,
  amCharts5,
  flot,
  dygraphs,
  lightweightCharts,
  bokeh,
  muiCharts,
  nivo,
  c3,
  billboard,
  g2,
  d3,
];
