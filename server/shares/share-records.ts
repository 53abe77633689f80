import type { Problem } from '../../shared/errors.ts';
import type { AskedLook, Choice, ConfigSpec, TextSpec } from '../figures/spec.ts';
import type { Content } from '../sources/subject.ts';
import type { Tables } from '../store/schema.ts';

/** A diagram, a code or a label is kept as its text, and shown as a picture only. */
export type SharedChart = ConfigSpec | TextSpec;

/** A library image, a chart, or an image and the chart of its link. */
export interface Shared {
  /** Always at its latest version. */
  image?: string;
  /** Where a source is followed, the last good one. A link's is drawn when it is first viewed. */
  chart?: SharedChart;
  following?: Following;
}

export interface Recipe {
  content: Content;
  look: AskedLook;
}

export interface Following {
  /** What is followed. It may hold secrets, and is shown to nobody. */
  lead: Recipe | { link: string };
  /** When the last reading began, in milliseconds. */
  readAt?: number;
  /** Set if that one failed, and fit to show to anybody. */
  problem?: Problem;
  /** The columns of the last good chart. */
  choice?: Choice;
  /** A digest of what a link said then, as `choice` does not outlast an edit. */
  edition?: string;
}

type Columns = Pick<Tables['shares'], 'image_id' | 'chart'>;

/** `following` is written first, so that a list can tell it without loading every chart. */
export const FOLLOWING_PATTERN = '{"following":%';
/** And this last, for the same reason. */
export const STILL_PATTERN = '%"isStill":true}';

export function isInteractive({ chart, following }: Shared): boolean {
  return chart ? 'chart' in chart : Boolean(following);
}

export function columnsOf(shared: Shared): Columns {
  const { image, chart, following } = shared;
  const isStill = !isInteractive(shared) || undefined;
  return {
    image_id: image?.toLowerCase() ?? null,
    chart: (chart ?? following) ? JSON.stringify({ following, ...chart, isStill }) : null,
  };
}

export function sharedOf(row: Columns): Shared {
  const { following, isStill: _, ...chart } = JSON.parse(row.chart ?? '{}');
  return {
    image: row.image_id ?? undefined,
    chart: 'chart' in chart || 'text' in chart ? chart : undefined,
    following,
  };
}
