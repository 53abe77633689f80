import type { FigureKind } from './figure-kind.ts';
import type { ConfigSpec, RenderSpec, TableSpec } from './spec.ts';

const CONFIG: FigureKind<ConfigSpec> = {
  noun: 'config',
  contentOf: (spec) => ('chart' in spec ? spec.chart : undefined),
  timeFactor: 1,
  load: () => import('./chart/of-config.ts'),
};

export const TABLE: FigureKind<TableSpec> = {
  noun: 'table',
  contentOf: (spec) => ('data' in spec ? spec.data : undefined),
  // A million rows take a while to read.
  timeFactor: 6,
  load: () => import('./chart/of-table.ts'),
};

const KINDS: FigureKind[] = [CONFIG, TABLE];

export function kindOf(spec: RenderSpec): FigureKind {
  return KINDS.find((kind) => kind.contentOf(spec) !== undefined) as FigureKind;
}
