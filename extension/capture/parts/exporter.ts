import { answer } from '../../../shared/rpc.ts';
import { captureChart } from '../capture-chart.ts';
import { providePart } from '../host.ts';
import { inspect } from '../inspect.ts';
import { tableOf } from '../read-numbers.ts';
import { traceChart } from '../trace-chart.ts';

const exporter = { captureChart, traceChart, tableOf, inspect };
export type Exporter = typeof exporter;

// Each script has a `Failure` class of its own, so errors cross between them as messages.
providePart('exporter', (call) => answer(exporter, call));
