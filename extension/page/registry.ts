import type { Adapter } from './adapter.ts';
import { amCharts5 } from './adapters/amcharts-5.ts';
import { apexCharts } from './adapters/apexcharts.ts';
import { billboard } from './adapters/billboard.ts';
import { chartJs } from './adapters/chart-js/index.ts';
import { eCharts } from './adapters/echarts/index.ts';
import { flot } from './adapters/flot.ts';
import { highcharts } from './adapters/highcharts.ts';
import { plotly } from './adapters/plotly.ts';
import { recharts } from './adapters/recharts.ts';
import { uPlot } from './adapters/uplot.ts';
import { vega } from './adapters/vega.ts';

export const ADAPTERS: readonly Adapter[] = [
  chartJs,
  eCharts,
  apexCharts,
  highcharts,
  plotly,
  vega,
  uPlot,
  recharts,
  flot,
  amCharts5,
  billboard,
];
