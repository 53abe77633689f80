// What a publish is told, and what it answers.
import * as z from 'zod/mini';

const text = (max: number): z.ZodMiniString<string> => z.string().check(z.maxLength(max));

export const POSITIONS = ['end', 'top', 'heading'] as const;

/** How an image is shown when it is first added. Later pushes leave it as editors have it. */
export const Appearance = z.object({
  caption: z.optional(text(500)),
  alt: z.optional(text(500)),
  /** On the page, in pixels. */
  width: z.optional(z.int().check(z.gte(16), z.lte(4000))),
});
export type Appearance = z.infer<typeof Appearance>;

export const Placement = z.object({
  position: z.optional(z.enum(POSITIONS)),
  /** The text of the heading to go under. Giving it implies the position `heading`. */
  heading: z.optional(text(500)),
  /** Adds a link to the page that the chart came from. */
  link: z.optional(z.boolean()),
});
export type Placement = z.infer<typeof Placement>;

export const PageSummary = z.object({ id: z.string(), title: z.string(), url: z.string() });
export type PageSummary = z.infer<typeof PageSummary>;

export const PageDetails = z.extend(PageSummary, { headings: z.array(z.string()) });
export type PageDetails = z.infer<typeof PageDetails>;

export const PageList = z.object({ pages: z.array(z.extend(PageSummary, { space: z.string() })) });

export const PublishedImage = z.object({
  filename: z.string(),
  attachment: z.enum(['created', 'updated', 'unchanged']),
  /** Only where there is a page to show it on. */
  embed: z.optional(z.enum(['added', 'present', 'skipped'])),
});
export type PublishedImage = z.infer<typeof PublishedImage>;

export const PublishResult = z.object({
  /** The page, the document or the recipients. */
  page: PageSummary,
  images: z.array(PublishedImage),
  warnings: z.array(z.string()),
  /** What happened, as a sentence. Publishes of the first release have none. */
  summary: z.optional(z.string()),
  /** The publish's id, if nothing but unpublished changes kept the page from being saved. */
  saveAnywayId: z.optional(z.string()),
});
export type PublishResult = z.infer<typeof PublishResult>;

/** The answer when a destination is slow or down. The bridge has the images, and keeps trying. */
export const QueuedPublish = z.object({
  id: z.string(),
  state: z.literal('queued'),
  detail: z.string(),
});
export type QueuedPublish = z.infer<typeof QueuedPublish>;

/** A kind of place that a bridge can publish to. */
export const DestinationKind = z.object({
  name: z.string(),
  label: z.string(),
  /** What a `to` of this kind looks like. */
  example: z.string(),
  isReady: z.boolean(),
  /** Where it leads, or else what is missing. */
  detail: z.string(),
});
export type DestinationKind = z.infer<typeof DestinationKind>;

export const DestinationList = z.object({ destinations: z.array(DestinationKind) });

const ATTACHING = {
  created: 'will be attached',
  updated: 'will get a new version',
  unchanged: 'is unchanged',
};
const EMBEDDING = {
  added: 'it will be added to the page',
  present: 'the page shows it already',
  skipped: 'the page will not be edited',
};

/** What a dry run found, a sentence for each image. */
export function describePreview({ images, warnings, summary }: PublishResult): string[] {
  return [
    ...images.flatMap(({ filename, attachment, embed }) =>
      embed ? `${filename} ${ATTACHING[attachment]}; ${EMBEDDING[embed]}.` : [],
    ),
    ...(summary && !images.some(({ embed }) => embed) ? [summary] : []),
    ...warnings,
  ];
}
