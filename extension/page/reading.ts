import type { ChartData } from '../../shared/table/table.ts';

/** Where the readers' script, which loads only when numbers are wanted, leaves itself on `window`. */
export const READ_CHART = Symbol.for('chartferry.readers');

/** `library` and `instance` are what an adapter has found. Null where nothing can be read. */
export type ReadChart = (
  root: Element,
  library: string | undefined,
  instance: unknown,
  withLooks: boolean,
) => Promise<ChartData | null>;
