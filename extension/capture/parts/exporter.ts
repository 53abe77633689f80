// All that turns a found chart into a result. It loads at the first export, not with the list.
import { answer } from '../../../shared/rpc.ts';
import { providePart } from '../host.ts';
import { captureChart, captureOverview } from '../results/capture-chart.ts';
import { inspect } from '../results/inspect.ts';
import { readPlot, tableOf } from '../results/read-numbers.ts';
import { traceBlock, traceChart } from '../results/trace-chart.ts';

const exporter = {
  captureChart,
  traceChart,
  traceBlock,
  captureOverview,
  readPlot,
  tableOf,
  inspect,
};
export type Exporter = typeof exporter;

// Each script has a `Failure` class of its own, so errors cross between them as messages.
providePart('exporter', (call) => answer(exporter, call));
