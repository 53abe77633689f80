import { z } from 'zod';
import type { Warning } from '../../shared/errors.ts';
import type { Call } from '../../shared/rpc.ts';
import type { TableContent, TableDescription } from '../tables/intent.ts';

export const RENDER_FORMATS = ['png', 'jpeg', 'webp', 'svg', 'pdf', 'chartjs'] as const;
export type RenderFormat = (typeof RENDER_FORMATS)[number];

export const MEDIA_TYPES: Record<RenderFormat, string> = {
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  chartjs: 'application/json',
};

export const SIDE_RANGE = { min: 50, max: 4000 } as const;
const Side = z.coerce.number().int().min(SIDE_RANGE.min).max(SIDE_RANGE.max);
/** A `#` would end a URL's query, or start a shell's comment, so people leave it out. */
function withHash(colour: string): string {
  return /^([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(colour) ? `#${colour}` : colour;
}

export const Look = z.object({
  width: Side.default(800),
  height: Side.default(400),
  scale: z.coerce.number().min(0.5).max(4).default(2),
  background: z.string().max(100).overwrite(withHash).default('white'),
  format: z
    .preprocess((given) => (given === 'jpg' ? 'jpeg' : given), z.enum(RENDER_FORMATS))
    .default('png'),
});
export type Look = z.infer<typeof Look>;

/** Changes to a shared chart. `data` holds one list of values for each dataset. */
export interface Overrides {
  title?: string;
  labels?: string[];
  data?: ((number | null)[] | undefined)[];
}

export interface ConfigContent {
  /** A config, or the text of one as JSON or JavaScript. */
  chart: object | string;
  /** Set for QuickChart's defaults, and says which version's syntax the config is in. */
  quickChart?: 2 | 4;
  overrides?: Overrides;
  /** The files that it names, as base64 by their address. */
  files?: Record<string, string>;
}

export type FigureContent = ConfigContent | TableContent;
export type ConfigSpec = ConfigContent & Look;
export type TableSpec = TableContent & Look;
export type RenderSpec = FigureContent & Look;

export interface Rendered {
  bytes: Uint8Array;
  warnings: Warning[];
  title: string;
  /** Of the table that it was drawn from. */
  columns?: string[];
}

export interface Snapshot {
  title: string;
  bytes: Uint8Array;
}

/** What the worker threads do. */
export interface WorkerApi {
  render(spec: RenderSpec): Promise<Rendered>;
  describe(table: TableContent): Promise<TableDescription>;
  freeze(table: TableContent): Promise<TableContent>;
  addressesIn(spec: ConfigSpec): Promise<string[]>;
  albumOf(snapshots: Snapshot[]): Promise<Uint8Array>;
}

export interface Task {
  /** The worker sends it back when it is ready to begin. */
  ticket: number;
  call: Call;
}
