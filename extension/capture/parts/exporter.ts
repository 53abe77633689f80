import { answer } from '../../../shared/rpc.ts';
import { captureChart, captureOverview } from '../capture-chart.ts';
import { providePart } from '../host.ts';
import { inspect } from '../inspect.ts';
import { readPlot, tableOf } from '../read-numbers.ts';
import { traceBlock, traceChart } from '../trace-chart.ts';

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
