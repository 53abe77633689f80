// What the builder of each type of chart is given, and gives.
import type { Config } from '../../../shared/chart-config.ts';
import type { Size } from '../../../shared/geometry.ts';
import type { Intent } from '../intent.ts';
import type { Grid } from '../pivot/aggregate.ts';
import type { Remark } from '../remarks.ts';

export interface Setting {
  intent: Intent;
  /** Of the picture, in CSS pixels. */
  size: Size;
  /** The type was ours to choose, so the look is too. */
  isAutomatic: boolean;
  /** What the table's title says its numbers are. */
  subject?: string;
  remarks: Remark[];
}

/** Makes a config of plain JSON, so that it can be stored, shared and drawn by any Chart.js. */
export type Builder = (grid: Grid, setting: Setting) => Config;
