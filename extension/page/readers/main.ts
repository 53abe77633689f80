import { READ_CHART, type ReadChart } from '../reading.ts';
import { assemble } from './assemble.ts';
import { READERS } from './registry.ts';

const readChart: ReadChart = async (root, library, reached, withLooks) => {
  for (const reader of READERS) {
    if (library ? reader.library !== library : !reader.find) continue;
    const instance = reader.find ? await reader.find(root) : reached;
    const readings = instance ? reader.read(instance) : undefined;
    if (readings) return assemble(readings, withLooks ? root : undefined);
  }
  return null;
};

Object.defineProperty(window, READ_CHART, { value: readChart, configurable: true });
