import * as z from 'zod/mini';

const text = (max: number): z.ZodMiniString<string> => z.string().check(z.maxLength(max));

/** What the extension tells the bridge of a link that it keeps current itself. */
export const BrowserLink = z.object({
  /** Without its query, which stays in the browser. */
  url: z.url({ protocol: /^https?$/ }),
  chart: text(400).check(z.minLength(1)),
  to: text(4096),
  /** The name of the place, and where to open it. */
  toTitle: z.optional(text(400)),
  toUrl: z.optional(z.url({ protocol: /^(https?|mailto)$/ })),
  /** A cron expression. */
  schedule: z.nullish(text(100)),
  timezone: z.optional(text(100)),
  state: z.enum(['fresh', 'stale']),
  detail: text(2000),
  lastGoodAt: z.iso.datetime(),
  /** The next run is due at the schedule's first time after this. */
  checkedAt: z.iso.datetime(),
});
export type BrowserLink = z.infer<typeof BrowserLink>;
