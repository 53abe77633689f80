// What can be asked to be drawn, and what comes back.
import { z } from 'zod';
import type { Warning } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Call } from '../../shared/rpc.ts';
import type { Intent, TableContent, TableDescription } from '../tables/intent.ts';
import type { ColumnSample } from '../tables/sample-table.ts';
import type { Language } from './languages.ts';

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
export function withHash(colour: string): string {
  return /^([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(colour) ? `#${colour}` : colour;
}

/** The sides may be left to the figure. */
export const AskedLook = z.object({
  width: Side.optional(),
  height: Side.optional(),
  scale: z.coerce.number().min(0.5).max(4).default(2),
  background: z.string().max(100).overwrite(withHash).default('white'),
  format: z
    .preprocess((given) => (given === 'jpg' ? 'jpeg' : given), z.enum(RENDER_FORMATS))
    .default('png'),
});
export type AskedLook = z.infer<typeof AskedLook>;

export const Look = AskedLook.extend({ width: Side.default(800), height: Side.default(400) });
export type Look = z.infer<typeof Look>;

/** Changes to a shared chart. `data` holds one list of values for each dataset. */
export interface Overrides {
  title?: string;
  labels?: string[];
  data?: ((number | null)[] | undefined)[];
}

interface Files {
  /** Those that it names, as base64 by their address. */
  files?: Record<string, string>;
}

export interface ConfigContent extends Files {
  /** A config, or the text of one as JSON or JavaScript. */
  chart: object | string;
  /** Set for QuickChart's defaults, and says which version's syntax the config is in. */
  quickChart?: 2 | 4;
  overrides?: Overrides;
}

/** A diagram or a label, which has a `language`, or a code, which has a `type`. */
export interface TextContent<Style = object> extends Files {
  language?: Language;
  type?: string;
  text: string;
  style: Style;
  /** Where the text was fetched. */
  address?: string;
}

export type FigureContent = ConfigContent | TableContent | TextContent;
export type ConfigSpec = ConfigContent & Look;
export type TableSpec = TableContent & Look;
export type TextSpec<Style = object> = TextContent<Style> & AskedLook;
export type RenderSpec = FigureContent & AskedLook;

/** What was drawn of a table. */
export interface Choice {
  x: string;
  y: string[];
  series: string | null;
  points: number;
  /** It asks for the same again, with nothing left open. */
  intent: Intent;
}

export interface Rendered {
  bytes: Uint8Array;
  warnings: Warning[];
  title: string;
  /** In CSS pixels. */
  size: Size;
  /** Set by the renderer for a figure with a size of its own. Its title may be only a name. */
  ownWidth?: number;
  choice?: Choice;
}

export interface Snapshot {
  title: string;
  bytes: Uint8Array;
}

/** What the worker threads do. */
export interface WorkerApi {
  render(spec: RenderSpec): Promise<Rendered>;
  describe(table: TableContent): Promise<TableDescription>;
  sample(table: TableContent): Promise<ColumnSample[]>;
  freeze(table: TableContent): Promise<TableContent>;
  addressesIn(spec: RenderSpec): Promise<string[]>;
  albumOf(snapshots: Snapshot[]): Promise<Uint8Array>;
}

export interface Task {
  /** The worker sends it back when it is ready to begin. */
  ticket: number;
  call: Call;
}
