import type { FigureKind } from '../figure-kind.ts';
import { assertShallow } from '../plain-json.ts';
import { assertFewEnoughPixels } from '../size.ts';
import { type ConfigSpec, Look, type RenderSpec, type TableSpec } from '../spec.ts';

const CHART = { noun: 'chart', advice: 'Give it fewer points' };

export const CONFIG: FigureKind<ConfigSpec> = {
  ...CHART,
  claims: (spec) => 'chart' in spec,
  prepare(spec: ConfigSpec) {
    assertShallow(spec.chart, 'config');
    return sized(spec);
  },
  timeFactor: 1,
  mayNameFiles: ({ chart }) => /backgroundImageUrl|googleSheets/.test(JSON.stringify(chart)),
  load: () => import('./of-config.ts'),
};

export const TABLE: FigureKind<TableSpec> = {
  ...CHART,
  claims: (spec) => 'data' in spec,
  prepare(spec: TableSpec) {
    assertShallow(spec.data, 'table');
    return sized(spec);
  },
  // A million rows take a while to read.
  timeFactor: 6,
  load: () => import('./of-table.ts'),
};

/** A chart has no size of its own. */
function sized<Spec extends RenderSpec>(spec: Spec): Spec {
  const look = Look.parse(spec);
  assertFewEnoughPixels(look);
  return { ...spec, ...look };
}
