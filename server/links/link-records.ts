import { Cron } from 'croner';
import { z } from 'zod';
import { MAX_PADDING, MIN_SIDE, SCALE_RANGE, TEXT_SCALE_RANGE } from '../../shared/capture.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { Appearance, Placement } from '../../shared/publishing.ts';
import { ARRANGEMENTS } from '../../shared/report/report.ts';
import type { Tables } from '../store/schema.ts';

/** What is announced when the links of some page have been tried. */
export const REFRESHED = 'refreshed';

const Side = z.int().min(MIN_SIDE).max(16_000);

export const LinkRequest = z.object({
  url: z.url({ protocol: /^https?$/ }),
  chart: z
    .union([z.string().trim().min(1), z.int().positive()])
    .transform(String)
    .describe('Its title, or its position from 1'),
  to: z.union([z.string(), z.int()]).transform(String).describe('A Confluence page'),
  schedule: z.string().nullish().describe('A cron expression'),
  timezone: z.string().optional(),
  width: Side.optional(),
  height: Side.optional(),
  scale: z.number().min(SCALE_RANGE.min).max(SCALE_RANGE.max).optional(),
  background: z.string().optional(),
  card: z.boolean().optional(),
  tiles: z.boolean().optional().describe('`chart` may name a number tile or a table'),
  layout: z
    .enum(ARRANGEMENTS)
    .optional()
    .describe('`page` links the whole dashboard, and `chart` names its picture'),
  cards: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('With `page`: only the cards of these titles'),
  frame: z.boolean().optional().describe('The title and a margin in the picture'),
  subtitle: z.string().max(400).optional(),
  sources: z
    .boolean()
    .optional()
    .describe('The source and the date of the last change, in a frame'),
  padding: z.int().min(0).max(MAX_PADDING).optional(),
  textScale: z.number().min(TEXT_SCALE_RANGE.min).max(TEXT_SCALE_RANGE.max).optional(),
  ...Placement.shape,
  caption: Appearance.shape.caption,
  alt: Appearance.shape.alt,
  displayWidth: Appearance.shape.width,
});
export type LinkRequest = z.infer<typeof LinkRequest>;

const LinkState = z.object({ state: z.enum(['new', 'fresh', 'stale']), detail: z.string() });

export const Link = LinkRequest.extend({
  id: z.string(),
  chart: z.string(),
  to: z.string(),
  ...LinkState.shape,
  lastGoodAt: z.string().nullable(),
  checkedAt: z.string().nullable(),
  nextRunAt: z.string().nullable(),
});
export type Link = z.infer<typeof Link>;

export function toLink({
  id,
  request,
  state,
  detail,
  last_good_at,
  checked_at,
  next_run_at,
}: Tables['links']): Link {
  return {
    id,
    ...JSON.parse(request),
    state,
    detail,
    lastGoodAt: last_good_at,
    checkedAt: checked_at,
    nextRunAt: next_run_at,
  };
}

/** The first run after now. However many were missed, there is only ever one to make up. */
export function nextRunOf({
  schedule,
  timezone = 'UTC',
}: Pick<LinkRequest, 'schedule' | 'timezone'>): string | null {
  try {
    new Intl.DateTimeFormat('en', { timeZone: timezone });
    return schedule ? (new Cron(schedule, { timezone }).nextRun()?.toISOString() ?? null) : null;
  } catch (cause) {
    throw new Failure(
      'BAD_REQUEST',
      `The schedule cannot be read (${messageOf(cause)}). Try "0 7 * * 1", in a zone such as Europe/Berlin.`,
    );
  }
}
