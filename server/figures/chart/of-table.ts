// Renders a request that holds a table.
import { chartOfTable } from '../../tables/chart-of-table.ts';
import { darkened } from '../../tables/dark.ts';
import { openTable } from '../../tables/open-table.ts';
import { isDark } from '../canvas/colours.ts';
import type { Rendered, TableSpec } from '../spec.ts';
import { finish } from './finish.ts';

export async function render(spec: TableSpec): Promise<Rendered> {
  const { config, meta, warnings, plan } = chartOfTable(await openTable(spec), spec.intent, spec);
  const choice = { ...meta.fields, points: meta.points, intent: plan };
  const legible = isDark(spec.background) ? darkened(config) : config;
  return { ...(await finish(legible, spec, () => warnings, meta)), choice };
}
