import { chartOfTable } from '../../tables/chart-of-table.ts';
import { openTable } from '../../tables/open-table.ts';
import type { Rendered, TableSpec } from '../spec.ts';
import { finish } from './finish.ts';

export async function render(spec: TableSpec): Promise<Rendered> {
  const table = await openTable(spec);
  const { config, meta, warnings } = chartOfTable(table, spec.intent, spec);
  const columns = table.columns.map(({ name }) => name);
  return { ...(await finish(config, spec, () => warnings, meta)), columns };
}
